#include <iostream>
#include <wlsym/stabilize.hpp>

int main() {
  const std::vector<wlsym::wl::Edge> star{{0, 1, 1, 1}, {0, 2, 1, 1}, {0, 3, 1, 1}};
  std::cout << "rank " << wlsym::wl::stabilize({{0, 0, 0, 0}, star}).rank << '\n';
}
