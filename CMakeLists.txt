# For FetchContent and add_subdirectory: builds RIPE with cargo, and gives the same targets as
# find_package(ripe). To install RIPE, use make.
cmake_minimum_required(VERSION 3.14...3.25)
if(CMAKE_CURRENT_SOURCE_DIR STREQUAL CMAKE_SOURCE_DIR)
  message(FATAL_ERROR "RIPE itself is built with make: see docs/install.md.")
endif()

if(WIN32)
  message(FATAL_ERROR "On Windows, use find_package(ripe) with the binary archive: see "
                      "docs/install.md.")
endif()

find_program(RIPE_CARGO cargo HINTS "$ENV{CARGO_HOME}/bin" "$ENV{HOME}/.cargo/bin")
if(NOT RIPE_CARGO)
  message(FATAL_ERROR "Building RIPE needs Rust's cargo. Without it, use find_package(ripe) with "
                      "a binary archive: see docs/install.md.")
endif()

set(root "${CMAKE_CURRENT_SOURCE_DIR}")
set(prefix "${CMAKE_CURRENT_BINARY_DIR}/package")
set(target_dir "$ENV{CARGO_TARGET_DIR}")
if(NOT target_dir)
  set(target_dir "${CMAKE_CURRENT_BINARY_DIR}/cargo")
endif()

execute_process(COMMAND sh "${root}/packaging/version.sh" OUTPUT_VARIABLE version)
string(REGEX MATCH "^[0-9]+" MAJOR "${version}")
file(MAKE_DIRECTORY "${prefix}/include")
configure_file(packaging/ripe-config.cmake.in "${prefix}/lib/cmake/ripe/ripe-config.cmake" @ONLY)
include("${prefix}/lib/cmake/ripe/ripe-config.cmake")
# The parent needs these sources before anything is built.
set(ripe_FORTRAN_DIR "${root}/fortran-example/src" CACHE INTERNAL "RIPE's Fortran sources")

get_target_property(shared ripe::ripe IMPORTED_LOCATION)
get_target_property(static ripe::static IMPORTED_LOCATION)
file(GLOB_RECURSE sources src/*.rs include/*)
add_custom_command(
  OUTPUT "${shared}" "${static}"
  COMMAND "${RIPE_CARGO}" build --release --locked --target-dir "${target_dir}"
  COMMAND sh packaging/install.sh "${target_dir}/release" "${prefix}"
  DEPENDS ${sources} "${root}/Cargo.toml" "${root}/Cargo.lock"
  WORKING_DIRECTORY "${root}"
  COMMENT "Building RIPE with cargo"
  VERBATIM USES_TERMINAL)
add_custom_target(ripe_build DEPENDS "${shared}" "${static}")
add_dependencies(ripe::ripe ripe_build)
add_dependencies(ripe::static ripe_build)
