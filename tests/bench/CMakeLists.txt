# The peers. Nothing else in the project needs them.
find_package(pegtl 3 REQUIRED)
find_package(simdjson REQUIRED)
find_package(BISON REQUIRED)
find_package(FLEX REQUIRED)
find_library(BELR_LIBRARY belr REQUIRED)
find_library(BCTOOLBOX_LIBRARY bctoolbox REQUIRED)

set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
add_custom_target(benchmarks DEPENDS abnf-run abnf-fmt abnf-lint)

function(abnf_bench_program name source)
  add_executable(${name} ${source})
  abnf_target_defaults(${name})
  target_link_libraries(${name} PRIVATE ${ARGN})
  add_dependencies(benchmarks ${name})
endfunction()

abnf_bench_program(through_library through_library.cpp abnf_tool_support)
abnf_bench_program(peer_pegtl peers/pegtl.cpp taocpp::pegtl)
abnf_bench_program(peer_simdjson peers/simdjson.cpp simdjson::simdjson)
abnf_bench_program(peer_belr peers/belr.cpp ${BELR_LIBRARY} ${BCTOOLBOX_LIBRARY})

bison_target(json_parser peers/json.y ${CMAKE_CURRENT_BINARY_DIR}/json_parser.cpp)
flex_target(json_lexer peers/json.l ${CMAKE_CURRENT_BINARY_DIR}/json_lexer.cpp)
add_flex_bison_dependency(json_lexer json_parser)
add_executable(peer_bison ${BISON_json_parser_OUTPUTS} ${FLEX_json_lexer_OUTPUTS})
add_dependencies(benchmarks peer_bison)
