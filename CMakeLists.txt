cmake_minimum_required(VERSION 3.25)
project(sortscape VERSION 1.2.0 LANGUAGES CXX
        DESCRIPTION "Design-space explorer for memristor sort-in-memory hardware")

option(SORTSCAPE_TESTS "Build the tests" OFF)
option(SORTSCAPE_BENCHMARKS "Build the benchmarks" OFF)
option(SORTSCAPE_PYTHON "Build the Python module" OFF)
option(SORTSCAPE_WERROR "Treat warnings as errors" OFF)
option(SORTSCAPE_UNITY "Compile each folder as one file: a faster first build" ON)
set(SORTSCAPE_SANITIZE "" CACHE STRING "Sanitizers, as for -fsanitize")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_UNITY_BUILD ${SORTSCAPE_UNITY})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# Fused multiply-add would make results differ between processors. The two warnings that are off
# misfire in GCC 12, on std::string and std::variant.
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off -fno-math-errno
                    "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-maybe-uninitialized>"
                    $<$<BOOL:${SORTSCAPE_WERROR}>:-Werror>)
# GCC would clear each bill with `rep stos`, which is slow to start. 
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_SYSTEM_PROCESSOR STREQUAL x86_64)
  add_compile_options($<$<CONFIG:Release>:-mstringop-strategy=libcall>)
endif()
if(SORTSCAPE_SANITIZE)
  add_compile_options(-fsanitize=${SORTSCAPE_SANITIZE} -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${SORTSCAPE_SANITIZE})
endif()

add_subdirectory(estimator)
include(cmake/Install.cmake)

if(SORTSCAPE_PYTHON)
  add_subdirectory(python)
endif()
if(SORTSCAPE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(SORTSCAPE_BENCHMARKS)
  add_subdirectory(benchmarks)
endif()
