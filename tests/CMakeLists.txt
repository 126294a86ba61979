find_package(nlohmann_json 3 REQUIRED)
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

# Test code takes longer to optimise than to run; the library under test keeps its own flags.
function(abnf_test_defaults target optimisation)
  abnf_target_defaults(${target})
  target_compile_options(${target} PRIVATE ${optimisation})
endfunction()

add_library(catch_main OBJECT catch_main.cpp)
abnf_test_defaults(catch_main -O0)
target_compile_definitions(catch_main PUBLIC ABNF_CATCH_VERSION=${Catch2_VERSION_MAJOR}
                           $<$<EQUAL:${Catch2_VERSION_MAJOR},2>:CATCH_CONFIG_FAST_COMPILE>)
target_link_libraries(catch_main PUBLIC Catch2::Catch2)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
abnf_test_defaults(test_support -O1)
target_compile_definitions(test_support PRIVATE ABNF_PROJECT_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_support PUBLIC abnf_tool_support abnf::formatter PRIVATE nlohmann_json::nlohmann_json)

# Builds FOLDER/*.cpp as FOLDER_tests.
function(abnf_catch_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(${folder}_tests ${sources})
  abnf_test_defaults(${folder}_tests -O0)
  target_link_libraries(${folder}_tests PRIVATE catch_main test_support Threads::Threads)
endfunction()

abnf_catch_tests(unit)
add_test(NAME unit COMMAND unit_tests)

# Cases tagged [shared] are a CTest test of their own, so that their being skipped hides nothing else.
abnf_catch_tests(conformance)
add_test(NAME conformance COMMAND conformance_tests "~[shared]")
add_test(NAME conformance.shared COMMAND conformance_tests "[shared]")
set_tests_properties(conformance.shared PROPERTIES SKIP_REGULAR_EXPRESSION
                                                   "SKIPPED: no shared test data")

enable_language(C)

# The program on a page of the manual, exactly as it stands there, in the language cpp or c. It has to print
# the last argument, or without one, the page's first block of text.
function(abnf_example_test name page language)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${page})
  file(READ ${PROJECT_SOURCE_DIR}/${page} text)
  string(REGEX MATCH "```${language}\n([^`]*)```" example "${text}")
  file(CONFIGURE OUTPUT ${name}.${language} CONTENT "@CMAKE_MATCH_1@" @ONLY)
  add_executable(${name} ${CMAKE_CURRENT_BINARY_DIR}/${name}.${language})
  abnf_test_defaults(${name} -O0)
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE CXX)
  target_link_libraries(${name} PRIVATE abnf::abnf)
  add_test(NAME ${name} COMMAND ${name})
  set(output "${ARGN}")
  if(NOT output)
    string(REGEX MATCH "```text\n([^`]*)```" shown "${text}")
    set(output "${CMAKE_MATCH_1}")
  endif()
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION "^${output}$")
endfunction()

abnf_example_test(readme_example README.md cpp "1\n22\n333\n")
abnf_example_test(library_example docs/library.md cpp)
abnf_example_test(c_example docs/c.md c)

add_executable(consumer package/consumer.cpp)
abnf_test_defaults(consumer -O0)
target_link_libraries(consumer PRIVATE abnf::formatter)
add_test(NAME consumer COMMAND consumer)

add_executable(c_consumer package/consumer.c)
abnf_test_defaults(c_consumer -O0)
set_target_properties(c_consumer PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF LINKER_LANGUAGE CXX)
target_link_libraries(c_consumer PRIVATE abnf::abnf)
add_test(NAME c_consumer COMMAND c_consumer)

file(GLOB debug_sources CONFIGURE_DEPENDS debug/*.cpp)
add_executable(abnf-debug ${debug_sources})
abnf_test_defaults(abnf-debug -O0)
set_target_properties(abnf-debug PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
target_link_libraries(abnf-debug PRIVATE abnf_tool_support)

# The system's RE2 is built for the system's standard library and processor.
find_library(ABNF_RE2 re2)
if(ABNF_RE2 AND NOT CMAKE_CROSSCOMPILING AND NOT CMAKE_CXX_FLAGS MATCHES "-stdlib=")
  add_executable(re2_match engines/re2_match.cpp)
  abnf_test_defaults(re2_match -O0)
  target_link_libraries(re2_match PRIVATE ${ABNF_RE2} nlohmann_json::nlohmann_json Threads::Threads)
endif()

add_subdirectory(fuzz)

file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
foreach(script IN LISTS scripts)
  get_filename_component(module ${script} NAME_WE)
  string(REGEX REPLACE "^test_" "cli." name ${module})
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${module}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT ABNF_BIN=${PROJECT_BINARY_DIR}/bin)
endforeach()

add_test(NAME unit.threads COMMAND unit_tests "[threads]")
set_tests_properties(unit.threads cli.run cli.fmt cli.gen cli.lsp_protocol cli.lsp_grammars
                     cli.lsp_programs PROPERTIES LABELS threads)

# tests/package/check builds this against the installed tree. Here it only gets its flags for clang-tidy.
add_library(release_program OBJECT EXCLUDE_FROM_ALL package/release-1.0/program.cpp)
target_link_libraries(release_program PRIVATE abnf::formatter)

# The same for what only the build for WebAssembly has.
add_library(without_html OBJECT EXCLUDE_FROM_ALL ../abnf/documents/formats/without_html.cpp)
abnf_target_defaults(without_html)
target_link_libraries(without_html PRIVATE abnf::abnf)
