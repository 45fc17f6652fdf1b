#include "system/inputs.hpp"

#include <sys/stat.h>

#include "base/text.hpp"
#include "formats/read/foreign.hpp"
#include "formats/read/smiles.hpp"
#include "system/members.hpp"
#include "system/open.hpp"
#include "wlsym/error.hpp"

namespace wlsym::system {

Inputs::Inputs(std::vector<std::string> arguments, InputOptions options, Shard shard)
    : arguments_(std::move(arguments)), options_(std::move(options)), shard_(shard) {
  options_.open_spool = open_spool;
}

/// Returns true if the argument is itself the record.
bool Inputs::open(const std::string& argument, Record& record) {
  count_at_open_ = count_;
  struct stat status {};
  const bool exists = argument == "-" || stat(argument.c_str(), &status) == 0;
  const bool inchi = !exists && argument.starts_with("InChI=");
  const bool file = exists || (!inchi && looks_like_path(argument, options_.toolkit));
  const std::string label = argument == "-" ? "standard input"
                            : file          ? argument
                                            : shortened(argument, 40);
  origin_ = std::make_shared<Origin>(
      Origin{printable(label), {}, !file, options_.ligand, several_inputs()});
  if (!exists && !inchi && looks_like_name(argument, options_.toolkit)) {
    throw InputError(
        "no such file, and no SMILES. Names are not looked up: give a SMILES such as 'CC(=O)O', an "
        "InChI, or a file such as mol.sdf");
  }
  if (!file && !inchi) {
    if (options_.seen != nullptr) options_.seen->push_back(nullptr);
    split_smiles_line(to_utf8(argument), record);
    return true;
  }
  InputOptions options = options_;
  if (const auto own = options.formats.find(argument); own != options.formats.end()) {
    options.format = own->second;
    options.format_may_yield = false;
  }
  reader_ =
      inchi ? open_reader(open_bytes(argument), ".inchi", options) : open_path(argument, options);
  origin_->columns = reader_->columns();
  origin_->among_files |= reader_->has_members();
  return false;
}

bool Inputs::read_open(Record& record) {
  if (reader_->next(record)) {
    const double share = reader_->progress();
    const auto done = static_cast<double>(opened_ - 1);
    progress_.store(share < 0 ? -1 : (done + share) / static_cast<double>(arguments_.size()),
                    std::memory_order_relaxed);
    return true;
  }
  if (count_ == count_at_open_) throw InputError(std::string(kNoRecords));
  reader_.reset();
  return false;
}

bool Inputs::read(Record& record) {
  while (reader_ || opened_ < arguments_.size()) {
    try {
      if ((reader_ ? read_open(record) : open(arguments_[opened_++], record)) &&
          count_++ % shard_.count == shard_.index - 1) {
        record.number = count_;
        record.origin = origin_;
        return true;
      }
    } catch (const Error&) {
      reader_.reset();
      record = {.origin = origin_, .failure = std::current_exception()};
      return true;
    }
    record = {};
  }
  return false;
}

}  // namespace wlsym::system
