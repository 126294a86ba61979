# What `cmake --install` and CPack deliver. Every path in it is relative, so the tree can be moved.
include(CMakePackageConfigHelpers)

# Only these are promised to keep working.
install(DIRECTORY abnf/include/ formatter/include/ TYPE INCLUDE)

set_target_properties(abnf_formatter PROPERTIES EXPORT_NAME formatter INSTALL_RPATH $ORIGIN)
set_target_properties(abnf abnf_formatter PROPERTIES VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
install(TARGETS abnf abnf_formatter EXPORT abnf INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY grammars DESTINATION ${CMAKE_INSTALL_DATADIR}/abnf)
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/abnf)
get_target_property(library_type abnf TYPE)
configure_file(abnf/package/abnf-config.cmake.in abnf-config.cmake @ONLY)
write_basic_package_version_file(abnf-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT abnf NAMESPACE abnf:: FILE abnf-targets.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/abnf-config.cmake ${PROJECT_BINARY_DIR}/abnf-config-version.cmake
        abnf/package/markup-parsers.cmake DESTINATION ${package_folder})

file(RELATIVE_PATH to_headers ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
if(library_type STREQUAL STATIC_LIBRARY)
  set(required_packages "fmt pugixml md4c gumbo")
endif()
configure_file(abnf/package/abnf.pc.in abnf.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/abnf.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

# Each command describes itself.
function(abnf_install_manual command kind file destination)
  set(path ${PROJECT_BINARY_DIR}/manual/${file})
  add_custom_command(OUTPUT ${path} COMMAND ${command} --manual ${kind} > ${path} DEPENDS ${command})
  add_custom_target(${command}-${kind} ALL DEPENDS ${path})
  install(FILES ${path} DESTINATION ${destination})
endfunction()

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/manual)
file(RELATIVE_PATH to_libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
get_property(commands GLOBAL PROPERTY ABNF_COMMANDS)
foreach(command IN LISTS commands)
  if(library_type STREQUAL SHARED_LIBRARY)
    set_target_properties(${command} PROPERTIES INSTALL_RPATH $ORIGIN/${to_libraries})
  endif()
  install(TARGETS ${command})
  if(NOT CMAKE_CROSSCOMPILING)
    abnf_install_manual(${command} man ${command}.1 ${CMAKE_INSTALL_MANDIR}/man1)
    abnf_install_manual(${command} bash ${command} ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
    abnf_install_manual(${command} zsh _${command} ${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions)
  endif()
endforeach()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR TGZ DEB)
  set(CPACK_PACKAGE_VENDOR "The abnf project")
  set(CPACK_PACKAGE_CONTACT "The abnf project")
  set(CPACK_PACKAGE_DESCRIPTION "Parses any file against any RFC 5234 or RFC 7405 grammar. Also a linter, a
formatter, a generator of test texts, railroad diagrams and a C++ library.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libfmt-dev, libpugixml-dev, libmd4c-dev, libgumbo-dev")
  include(CPack)
endif()
