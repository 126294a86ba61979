# Precompiles common headers, for the further builds that CI makes of the same code. The main build
# does without, so that a missing include still shows. Name this as CMAKE_PROJECT_abnf_INCLUDE.
function(abnf_precompile)
  foreach(target abnf abnf_formatter abnf_tool_support abnf-lsp test_support unit_tests)
    if(TARGET ${target})
      target_precompile_headers(${target} PRIVATE <algorithm> <chrono> <deque> <filesystem> <functional>
                                <map> <memory> <mutex> <optional> <set> <span> <string> <unordered_map>
                                <variant> <vector> <fmt/format.h>)
    endif()
  endforeach()
  if(TARGET abnf-lsp)
    target_precompile_headers(abnf-lsp PRIVATE <nlohmann/json.hpp>)
  endif()
endfunction()
cmake_language(DEFER CALL abnf_precompile)
