# What depends on the C++ standard library in use. Sets ABNF_HAS_STOP_TOKEN, and abnf_fmt to the
# target of fmt that works with it.
include(CheckCXXSourceCompiles)

function(abnf_check_program result source)
  set(CMAKE_CXX_STANDARD 20)
  set(CMAKE_REQUIRED_LIBRARIES ${ARGN})
  check_cxx_source_compiles("${source}" ${result})
endfunction()

# libc++ 19 has the header, but declares nothing in it without -fexperimental-library.
abnf_check_program(ABNF_HAS_STOP_TOKEN [[
  #include <stop_token>
  int main() { return std::stop_source().get_token().stop_requested(); }
]] Threads::Threads)

# A compiled fmt hands over std::string, so it links only with the library that it was built for.
# The functions of pugixml that we call have no standard types in them.
abnf_check_program(ABNF_FMT_LINKS [[
  #include <fmt/core.h>
  int main() { return fmt::format("{}", 1).compare("1"); }
]] fmt::fmt)
if(ABNF_FMT_LINKS)
  set(abnf_fmt fmt::fmt)
else()
  set(abnf_fmt fmt::fmt-header-only)
endif()

# Boost 1.74 derives from std::unary_function, which libc++ has removed.
set(abnf_boost_definitions BOOST_NO_CXX98_FUNCTION_BASE=)
