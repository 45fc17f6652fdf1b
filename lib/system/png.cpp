#include "system/png.hpp"

#include "base/text.hpp"
#include "system/posix.hpp"
#include "wlsym/error.hpp"

namespace wlsym::system {

std::string to_png(const std::string& svg, int zoom) {
  const Descriptor input = Descriptor::temporary();
  input.write(svg);
  Process process({"rsvg-convert", "--format=png", "--zoom=" + std::to_string(zoom)}, input,
                  "librsvg2-bin");
  std::string bytes = process.read_all();
  if (process.wait() != 0) {
    throw Error("cannot make the PNG: " + printable(shortened(trim(process.errors()), 200)));
  }
  return bytes;
}

}  // namespace wlsym::system
