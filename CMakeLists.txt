cmake_minimum_required(VERSION 3.22)
project(abnf VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Parse, lint and format with any ABNF grammar")

option(ABNF_BUILD_TOOLS "Build the commands" ${PROJECT_IS_TOP_LEVEL})
option(ABNF_BUILD_TESTS "Build the tests, where Catch2 2.13 or 3 is found" ${PROJECT_IS_TOP_LEVEL})
option(ABNF_BUILD_BENCHMARKS "Build the benchmarks, which need other parsers" OFF)
option(ABNF_BUILD_FUZZERS "Link the fuzz targets with libFuzzer, which needs clang" OFF)
option(ABNF_BUILD_BRIDGE "Build the module behind the npm and Python packages" OFF)
option(ABNF_INSTALL "Make rules to install and to package" ${PROJECT_IS_TOP_LEVEL})
option(ABNF_ASSERTIONS "Check the invariants of the engine at run time" OFF)
option(ABNF_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ${PROJECT_IS_TOP_LEVEL})
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(GNUInstallDirs)

if(EMSCRIPTEN)
  include(integrations/javascript/dependencies.cmake)
else()
  find_package(Boost 1.74 REQUIRED)
  find_package(fmt 8 REQUIRED)
  find_package(range-v3 REQUIRED)
  find_package(pugixml REQUIRED)
  find_package(Threads REQUIRED)
  include(abnf/package/markup-parsers.cmake)
  include(abnf/package/standard-library.cmake)
endif()

# False alarms from libstdc++ 12's own code: g++ 12 at -O3 on "literal" + std::string, and clang on
# std::stable_sort.
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  set(abnf_false_alarms -Wno-restrict)
elseif(CMAKE_CXX_COMPILER_ID MATCHES Clang)
  set(abnf_false_alarms -Wno-deprecated-declarations)
endif()

# The language level, warnings and private headers of every target in this project.
function(abnf_target_defaults target)
  target_include_directories(${target} PRIVATE ${abnf_SOURCE_DIR})
  target_compile_definitions(${target} PRIVATE $<$<BOOL:${ABNF_ASSERTIONS}>:ABNF_ASSERTIONS>)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion
                         ${abnf_false_alarms} $<$<BOOL:${ABNF_WERROR}>:-Werror>)
endfunction()

# Builds NAME/*.cpp as the command abnf-NAME.
function(abnf_command name)
  file(GLOB sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(abnf-${name} ${sources})
  abnf_target_defaults(abnf-${name})
  target_link_libraries(abnf-${name} PRIVATE abnf_tool_support ${ARGN})
  set_property(GLOBAL APPEND PROPERTY ABNF_COMMANDS abnf-${name})
endfunction()

add_subdirectory(abnf)
add_subdirectory(formatter)
# The static libraries can then go into a plug-in, or a module for another language.
set_target_properties(abnf abnf_formatter PROPERTIES POSITION_INDEPENDENT_CODE ON)
foreach(library abnf abnf_formatter)
  target_compile_options(${library} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endforeach()
add_subdirectory(integrations)
if(ABNF_INSTALL)
  include(abnf/package/install.cmake)
endif()
# `./dev test` reads this.
set(ABNF_HAS_TESTS OFF CACHE INTERNAL "")
if(ABNF_BUILD_TESTS AND ABNF_BUILD_TOOLS)
  # Catch2 3 refuses a request for 2.13, and the other way round.
  find_package(Catch2 QUIET)
  if(Catch2_FOUND AND Catch2_VERSION VERSION_GREATER_EQUAL 2.13)
    set(ABNF_HAS_TESTS ON CACHE INTERNAL "")
    enable_testing()
    add_subdirectory(tests)
  else()
    message(STATUS "The tests are left out, since they need Catch2 2.13 or 3")
  endif()
endif()
if(ABNF_BUILD_BENCHMARKS)
  add_subdirectory(tests/bench)
endif()
