# fmt, md4c and pugixml, compiled from the sources that `fetch-sources` unpacks, as the object
# library abnf_bundled. It has no warnings of ours.
enable_language(C)
add_library(abnf_bundled OBJECT ${ABNF_SOURCES}/fmt/src/format.cc ${ABNF_SOURCES}/md4c/src/md4c.c
            ${ABNF_SOURCES}/pugixml/src/pugixml.cpp)
target_include_directories(abnf_bundled SYSTEM PUBLIC ${ABNF_SOURCES}/fmt/include
                           ${ABNF_SOURCES}/md4c/src ${ABNF_SOURCES}/pugixml/src)
target_compile_features(abnf_bundled PRIVATE cxx_std_20)
target_compile_options(abnf_bundled PRIVATE -w)
set_target_properties(abnf_bundled PROPERTIES POSITION_INDEPENDENT_CODE ON
                      EXPORT_COMPILE_COMMANDS OFF)
