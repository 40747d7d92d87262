cmake_minimum_required(VERSION 3.16)
project(best_k LANGUAGES CXX)

find_package(sortscape 1.0 REQUIRED)
add_executable(best_k best_k.cpp)
target_link_libraries(best_k PRIVATE sortscape::sortscape)
