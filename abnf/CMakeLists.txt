file(GLOB sources CONFIGURE_DEPENDS *.cpp text/*.cpp syntax/*.cpp graph/*.cpp tables/*.cpp
     earley/*.cpp tree/*.cpp)
add_library(abnf ${sources})
add_library(abnf::abnf ALIAS abnf)
abnf_target_defaults(abnf)
target_include_directories(abnf PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_link_libraries(abnf PRIVATE fmt::fmt $<BUILD_INTERFACE:Boost::headers>
                      $<BUILD_INTERFACE:range-v3::range-v3>)

if(ABNF_BUILD_TOOLS)
  add_subdirectory(tools)
endif()
