# The libraries of a build with Emscripten. It must not see the host's other headers, so those that
# are headers only are linked into a folder of their own. There is no gumbo, and so no HTML.
add_compile_options(-fwasm-exceptions)
add_link_options(-fwasm-exceptions)
include(${CMAKE_CURRENT_LIST_DIR}/../bridge/bundled.cmake)

set(abnf_headers ${PROJECT_BINARY_DIR}/host-headers)
file(MAKE_DIRECTORY ${abnf_headers})
foreach(folder boost concepts meta nlohmann range std)
  find_path(ABNF_HOST_${folder} ${folder} PATHS /usr/local/include /usr/include
            NO_DEFAULT_PATH NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${ABNF_HOST_${folder}}/${folder} ${abnf_headers}/${folder} SYMBOLIC)
endforeach()
foreach(target Boost::headers range-v3::range-v3 nlohmann_json::nlohmann_json)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${abnf_headers})
endforeach()
foreach(target fmt::fmt pugixml::pugixml abnf::md4c)
  add_library(${target} ALIAS abnf_bundled)
endforeach()

set(abnf_fmt fmt::fmt)
set(abnf_boost_definitions BOOST_DISABLE_THREADS BOOST_NO_CXX98_FUNCTION_BASE=)
