# A user's project. It fetches vtin from VTIN_GIT if that is set, and otherwise finds the installed package.
cmake_minimum_required(VERSION 3.20)
project(viewers C CXX)

if(VTIN_GIT)
  include(FetchContent)
  FetchContent_Declare(vtin GIT_REPOSITORY "${VTIN_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(vtin)
else()
  find_package(vtin 0.1 REQUIRED)
endif()

add_executable(viewer_c viewer.c)
add_executable(viewer_cpp viewer.cpp)
target_compile_features(viewer_cpp PRIVATE cxx_std_17)
target_link_libraries(viewer_c vtin::vtin)
target_link_libraries(viewer_cpp vtin::vtin)
add_executable(decode decode.c)
target_link_libraries(decode vtin::vtin)
