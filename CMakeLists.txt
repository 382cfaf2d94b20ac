# For FetchContent and add_subdirectory: builds the static library with cargo, as the target vtin::vtin.
cmake_minimum_required(VERSION 3.20)
project(vtin LANGUAGES C)

find_program(VTIN_CARGO cargo HINTS "$ENV{HOME}/.cargo/bin" REQUIRED)
find_program(VTIN_RUSTC rustc HINTS "$ENV{HOME}/.cargo/bin" REQUIRED)
set(VTIN_RUST_TARGET "" CACHE STRING "The Rust target to build for, when cross-compiling")

set(build_dir "${CMAKE_CURRENT_BINARY_DIR}/cargo")
set(library "${build_dir}/${VTIN_RUST_TARGET}/release/${CMAKE_STATIC_LIBRARY_PREFIX}vtin${CMAKE_STATIC_LIBRARY_SUFFIX}")
cmake_path(NORMAL_PATH library)
set(target_flag "")
if(VTIN_RUST_TARGET)
  set(target_flag --target "${VTIN_RUST_TARGET}")
endif()

add_custom_target(vtin_cargo
  COMMAND "${VTIN_CARGO}" rustc --locked --release -p vtin-ffi --crate-type staticlib --target-dir "${build_dir}" ${target_flag}
  WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
  BYPRODUCTS "${library}"
  USES_TERMINAL)

add_library(vtin INTERFACE)
add_library(vtin::vtin ALIAS vtin)
add_library(vtin::static ALIAS vtin)
add_dependencies(vtin vtin_cargo)
target_include_directories(vtin INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}/include" "${CMAKE_CURRENT_SOURCE_DIR}/bindings/cpp")

# The library needs of the system what Rust's standard library does, and rustc lists that for an empty crate.
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/empty.rs" "")
execute_process(
  COMMAND "${VTIN_RUSTC}" empty.rs --crate-type staticlib -C panic=abort --print native-static-libs=needs ${target_flag}
  WORKING_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}"
  RESULT_VARIABLE failed
  ERROR_VARIABLE notes)
if(failed)
  message(FATAL_ERROR "${notes}")
endif()
file(READ "${CMAKE_CURRENT_BINARY_DIR}/needs" needs)
separate_arguments(needs UNIX_COMMAND "${needs}")
# A C compiler adds these itself, in the form that suits the link.
list(FILTER needs EXCLUDE REGEX "^(-l(c|System|gcc_s|gcc_eh|unwind)|/defaultlib:.*|(msvcrt|libcmt).lib)$")
target_link_libraries(vtin INTERFACE "${library}" ${needs})

# The library is one object, so only the linker can leave out what a program does not call.
if(APPLE)
  target_link_options(vtin INTERFACE -Wl,-dead_strip)
elseif(NOT MSVC)
  target_link_options(vtin INTERFACE -Wl,--gc-sections)
endif()
