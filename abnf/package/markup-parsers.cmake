# md4c and gumbo, as abnf::md4c and abnf::gumbo. Gumbo has no CMake package, and the name of md4c's
# target differs between its versions, so both are found by their files. The installed package
# includes this too.
foreach(abnf_parser md4c gumbo)
  if(NOT TARGET abnf::${abnf_parser})
    find_path(ABNF_${abnf_parser}_INCLUDE_DIR ${abnf_parser}.h REQUIRED)
    find_library(ABNF_${abnf_parser}_LIBRARY ${abnf_parser} REQUIRED)
    add_library(abnf::${abnf_parser} UNKNOWN IMPORTED)
    set_target_properties(abnf::${abnf_parser} PROPERTIES
                          IMPORTED_LOCATION "${ABNF_${abnf_parser}_LIBRARY}"
                          INTERFACE_INCLUDE_DIRECTORIES "${ABNF_${abnf_parser}_INCLUDE_DIR}")
  endif()
endforeach()
