find_package(Boost REQUIRED COMPONENTS program_options)
find_package(Eigen3 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(tomlplusplus REQUIRED)
find_package(ZLIB REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(Graphviz REQUIRED IMPORTED_TARGET GLOBAL libgvc libcgraph)
pkg_check_modules(xxHash REQUIRED IMPORTED_TARGET GLOBAL libxxhash)
pkg_check_modules(Utf8proc REQUIRED IMPORTED_TARGET GLOBAL libutf8proc)
pkg_check_modules(Zip REQUIRED IMPORTED_TARGET GLOBAL libzip)
# Of ONNX, only the message classes are needed; its CMake package would also link the operators.
find_library(ONNX_PROTO onnx_proto REQUIRED)
find_library(PROTOBUF protobuf REQUIRED)
find_file(CHART_JS chart.min.js PATHS /usr/share/javascript/chart.js REQUIRED)

add_library(sortscape_dependencies INTERFACE)
target_include_directories(sortscape_dependencies INTERFACE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(sortscape_dependencies INTERFACE
  Boost::program_options Eigen3::Eigen fmt::fmt nlohmann_json::nlohmann_json TBB::tbb
  tomlplusplus::tomlplusplus PkgConfig::Graphviz PkgConfig::xxHash ZLIB::ZLIB PkgConfig::Zip
  PkgConfig::Utf8proc ${ONNX_PROTO} ${PROTOBUF} ${CMAKE_DL_LIBS})

include(${PROJECT_SOURCE_DIR}/cmake/Generated.cmake)
generate_assets(assets_source ${CHART_JS})

# One group per folder: the unit of a unity build, and of the linter. Each sorter, each kind of
# ground truth, each `sweep` folder and the search is a group of its own.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
list(FILTER sources EXCLUDE REGEX "^(cli/|api/sortscape\\.cpp$|main\\.cpp$)")
add_library(sortscape_core STATIC ${assets_source} ${sources})
foreach(source IN LISTS sources)
  string(REGEX MATCH "^((sorters|calibration)/[a-z_]+|[a-z]+/sweep|explore/search|[a-z]+)/" folder ${source})
  string(REPLACE "/" "_" group ${CMAKE_MATCH_1})
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
endforeach()
# Protocol Buffers' headers are slow to compile, so the one file that needs them stands alone.
set_source_files_properties(data/onnx.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON UNITY_GROUP "")
set_target_properties(sortscape_core PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(io/shipped.cpp PROPERTIES
  COMPILE_DEFINITIONS SORTSCAPE_VERSION="${PROJECT_VERSION}")
target_link_libraries(sortscape_core PUBLIC sortscape_dependencies)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_library(sortscape_cli STATIC ${cli_sources})
target_link_libraries(sortscape_cli PUBLIC sortscape_core)

add_executable(sortscape main.cpp)
target_link_libraries(sortscape PRIVATE sortscape_cli)
set_target_properties(sortscape PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_library(sortscape_library SHARED api/sortscape.cpp)
target_link_libraries(sortscape_library PRIVATE sortscape_core)
target_include_directories(sortscape_library INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/api> $<INSTALL_INTERFACE:include>)
set_target_properties(sortscape_library PROPERTIES OUTPUT_NAME sortscape EXPORT_NAME sortscape
  VERSION ${PROJECT_VERSION} SOVERSION 1 LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# A build finds the shipped files where an installation does.
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/sortscape)
foreach(folder tech configs sweeps synthesis)
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${PROJECT_BINARY_DIR}/share/sortscape/${folder} SYMBOLIC)
endforeach()
