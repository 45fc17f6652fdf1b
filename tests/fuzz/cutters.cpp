// What wlsym reads itself of Open Babel's formats, and the guess of a format from its content.
#include "common.hpp"
#include "read/babel_records.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace wlsym;
  const std::string bytes(data, data + size);
  for (const char* format : {"xyz", "mol2", "pdb", "inchi"}) {
    io::Lines lines(io::open_bytes(bytes));
    for (io::Record record; io::cutter_for(format)(lines, "title", record); record = {}) {
      require(record.failure || contains(record.text, "title"));
      io::atom_names(format, record.text);
    }
  }
  io::atom_names("mmcif", bytes);
  io::Lines lines(io::open_bytes(bytes));
  for (const io::Format& format : io::formats()) {
    if (format.recognize != nullptr) format.recognize(lines.peek(60));
  }
  return 0;
}
