# The peers. Nothing else in the project needs them.
find_package(pegtl 3 REQUIRED)

add_executable(peer_pegtl peer_pegtl.cpp)
abnf_target_defaults(peer_pegtl)
target_link_libraries(peer_pegtl PRIVATE taocpp::pegtl)
set_target_properties(peer_pegtl PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

add_custom_target(benchmarks DEPENDS peer_pegtl abnf-run)
