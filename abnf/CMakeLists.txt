file(GLOB sources CONFIGURE_DEPENDS text/*.cpp syntax/*.cpp documents/*.cpp documents/formats/*.cpp
     graph/*.cpp tables/*.cpp recognise/*.cpp tree/*.cpp derive/*.cpp match/*.cpp
     match/explain/*.cpp generate/*.cpp lint/*.cpp convert/*.cpp c/*.cpp)
if(TARGET abnf::gumbo)
  list(FILTER sources EXCLUDE REGEX "/without_html\\.cpp$")
else()
  list(FILTER sources EXCLUDE REGEX "/html(_tree)?\\.cpp$")
endif()

file(GLOB shipped CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/grammars/*.abnf
     ${PROJECT_SOURCE_DIR}/grammars/*.layout)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shipped})
foreach(path IN LISTS shipped)
  get_filename_component(name ${path} NAME)
  file(READ ${path} content)
  string(APPEND shipped_entries "{\"${name}\", R\"shipped(${content})shipped\"},")
endforeach()
configure_file(graph/shipped_files.cpp.in shipped_files.cpp @ONLY)

add_library(abnf ${sources} ${CMAKE_CURRENT_BINARY_DIR}/shipped_files.cpp)
add_library(abnf::abnf ALIAS abnf)
abnf_target_defaults(abnf)
target_include_directories(abnf PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_definitions(abnf PRIVATE ${abnf_boost_definitions})
if(NOT ABNF_HAS_STOP_TOKEN)
  target_compile_definitions(abnf PUBLIC ABNF_NO_STOP_TOKEN)
endif()
target_link_libraries(abnf PRIVATE ${abnf_fmt} pugixml::pugixml abnf::md4c
                      $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:range-v3::range-v3>)
if(TARGET abnf::gumbo)
  target_link_libraries(abnf PRIVATE abnf::gumbo)
endif()

if(ABNF_BUILD_TOOLS)
  add_subdirectory(tools)
endif()
