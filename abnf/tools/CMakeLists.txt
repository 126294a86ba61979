find_package(nlohmann_json 3 REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(abnf_tool_support STATIC ${support_sources})
abnf_target_defaults(abnf_tool_support)
target_compile_definitions(abnf_tool_support PRIVATE ABNF_VERSION="${PROJECT_VERSION}")
target_link_libraries(abnf_tool_support PUBLIC abnf ${abnf_fmt} Threads::Threads
                      PRIVATE nlohmann_json::nlohmann_json)

abnf_command(run)
abnf_command(gen)
abnf_command(lint nlohmann_json::nlohmann_json)
abnf_command(export)
abnf_command(diff nlohmann_json::nlohmann_json)
