file(GLOB sources CONFIGURE_DEPENDS *.cpp)

if(EMSCRIPTEN)
  add_executable(abnf_bridge ${sources})
  set_target_properties(abnf_bridge PROPERTIES SUFFIX .wasm)
  # Above -O1 the link runs Binaryen, and conda-forge pairs Emscripten with one that is too old.
  target_link_options(abnf_bridge PRIVATE -O1 -Wno-version-check --no-entry -sSTANDALONE_WASM -sALLOW_MEMORY_GROWTH
                      -sSTACK_SIZE=8MB -sINITIAL_MEMORY=16MB -Wl,--stack-first -Wl,--strip-all
                      -sEXPORTED_FUNCTIONS=_abnf_kit_call,_abnf_kit_free,_abnf_kit_close,_abnf_kit_narrow,_malloc,_free)
else()
  find_package(nlohmann_json 3 REQUIRED)
  add_library(abnf_bridge MODULE ${sources})
  set_target_properties(abnf_bridge PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)
  if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    target_link_options(abnf_bridge PRIVATE -s -Wl,--as-needed -Wl,--gc-sections
                        -Wl,--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
  endif()
  # These come first, so that the system's shared copies are not needed.
  if(ABNF_SOURCES)
    include(bundled.cmake)
    find_library(ABNF_STATIC_GUMBO libgumbo.a REQUIRED)
    target_link_libraries(abnf_bridge PRIVATE abnf_bundled
                          "$<LINK_LIBRARY:WHOLE_ARCHIVE,${ABNF_STATIC_GUMBO}>")
  endif()
endif()
abnf_target_defaults(abnf_bridge)
target_link_libraries(abnf_bridge PRIVATE abnf::formatter nlohmann_json::nlohmann_json)
