foreach(path layout/notation.abnf diagram/diagram.css diagram/page.css diagram/page.js)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  get_filename_component(name ${path} NAME)
  string(MAKE_C_IDENTIFIER ${name} variable)
  file(READ ${path} ${variable})
endforeach()
configure_file(embedded_files.cpp.in embedded_files.cpp @ONLY)

file(GLOB sources CONFIGURE_DEPENDS *.cpp extract/*.cpp layout/*.cpp style/*.cpp diagram/*.cpp)
add_library(abnf_formatter ${sources} ${CMAKE_CURRENT_BINARY_DIR}/embedded_files.cpp)
add_library(abnf::formatter ALIAS abnf_formatter)
abnf_target_defaults(abnf_formatter)
target_include_directories(abnf_formatter
                           PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(abnf_formatter PUBLIC abnf
                      PRIVATE ${abnf_fmt} $<BUILD_INTERFACE:range-v3::range-v3>)

if(ABNF_BUILD_TOOLS)
  add_subdirectory(tools)
endif()
