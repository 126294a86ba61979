set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS layout/notation.abnf)
file(READ layout/notation.abnf notation)
configure_file(layout/notation.cpp.in notation.cpp @ONLY)

file(GLOB sources CONFIGURE_DEPENDS *.cpp layout/*.cpp)
add_library(abnf_formatter ${sources} ${CMAKE_CURRENT_BINARY_DIR}/notation.cpp)
add_library(abnf::formatter ALIAS abnf_formatter)
abnf_target_defaults(abnf_formatter)
target_include_directories(abnf_formatter
                           PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(abnf_formatter PUBLIC abnf
                      PRIVATE fmt::fmt $<BUILD_INTERFACE:range-v3::range-v3>)

if(ABNF_BUILD_TOOLS)
  add_subdirectory(tools)
endif()
