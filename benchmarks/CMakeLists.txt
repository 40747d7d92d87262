find_package(benchmark REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  add_executable(bench_${name} ${source})
  target_link_libraries(bench_${name} PRIVATE sortscape_cli benchmark::benchmark)
endforeach()

# Built here too, so that the compiler and the linter see it.
add_executable(example_best_k ../examples/api/best_k.cpp)
target_link_libraries(example_best_k PRIVATE sortscape_library)
