find_package(Catch2 REQUIRED)

# The tests' own code gains nothing from optimisation, and compiles far sooner without.
add_compile_options(-O0)

add_library(test_support STATIC support/support.cpp)
set_target_properties(test_support PROPERTIES UNITY_BUILD OFF)
set_source_files_properties(support/support.cpp PROPERTIES
  COMPILE_DEFINITIONS SORTSCAPE_SOURCE="${PROJECT_SOURCE_DIR}")
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
if(Catch2_VERSION VERSION_LESS 3)
  target_sources(test_support PRIVATE support/main.cpp)
  target_link_libraries(test_support PUBLIC sortscape_cli Catch2::Catch2)
else()
  target_link_libraries(test_support PUBLIC sortscape_cli Catch2::Catch2WithMain)
endif()

# One program for each folder that holds *_test.cpp files.
file(GLOB cases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */*_test.cpp)
list(TRANSFORM cases REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${folder} ${sources})
  target_link_libraries(test_${folder} PRIVATE test_support)
  add_test(NAME ${folder} COMMAND test_${folder})

  # Cases with a hidden tag need what may be missing, such as the real data sets for [.data]. Each
  # tag is a test of its own, which then counts as skipped.
  foreach(source IN LISTS sources)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
    file(READ ${source} text)
    string(REGEX MATCHALL "\"\\[\\.[a-z_]+\\]\"" tags "${text}")
    foreach(tag IN LISTS tags)
      string(REGEX MATCH "[a-z_]+" tag ${tag})
      if(NOT TEST ${folder}_${tag})
        add_test(NAME ${folder}_${tag} COMMAND test_${folder} [${tag}])
        set_tests_properties(${folder}_${tag} PROPERTIES SKIP_RETURN_CODE 77)
      endif()
    endforeach()
  endforeach()
endforeach()

# Each system/*_test.sh gets the program's path, and exits 77 to say that it was skipped.
file(GLOB scripts CONFIGURE_DEPENDS system/*_test.sh)
foreach(script IN LISTS scripts)
  get_filename_component(name ${script} NAME_WE)
  string(REGEX REPLACE "_test$" "" name ${name})
  add_test(NAME system_${name} COMMAND bash ${script} $<TARGET_FILE:sortscape>
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(system_${name} PROPERTIES SKIP_RETURN_CODE 77 LABELS system)
endforeach()

# scripts/fuzz links this with libFuzzer; here the compiler and the linter get to see it.
add_library(fuzz_readers OBJECT ../fuzz/readers.cpp)
target_link_libraries(fuzz_readers PRIVATE sortscape_dependencies)
