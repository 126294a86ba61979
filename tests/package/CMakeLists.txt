# A user's project: through FetchContent if ABNF_GIT_URL is set, else through find_package.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(ABNF_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(abnf GIT_REPOSITORY ${ABNF_GIT_URL} GIT_TAG ${ABNF_GIT_TAG})
  FetchContent_MakeAvailable(abnf)
else()
  find_package(abnf 1.0 REQUIRED)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE abnf::abnf abnf::formatter)
