// Catch2's runner, compiled once for all test programs.
#define CATCH_CONFIG_RUNNER
#include <tests/support/catch.hpp>

#if ABNF_CATCH_VERSION >= 3
#include <catch2/catch_session.hpp>
#endif

int main(int argc, char** argv) {
  Catch::Session session;
#if ABNF_CATCH_VERSION < 3
  // A filter that selects no test is a failure, as it is in Catch2 3.
  session.configData().warnings = Catch::WarnAbout::NoTests;
#endif
  return session.run(argc, argv);
}
