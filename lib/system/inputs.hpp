#pragma once

#include <atomic>
#include <string>
#include <vector>

#include "formats/read/records.hpp"
#include "system/namespace.hpp"

namespace wlsym::system {

/// Part `index` of `count`, from 1: every count-th record.
struct Shard {
  std::int64_t index = 1;
  std::int64_t count = 1;
};

/// The records of several files, folders and SMILES strings, numbered throughout. An input that
/// fails as a whole gives one record of number 0.
class Inputs : public Records {
 public:
  Inputs(std::vector<std::string> arguments, InputOptions options, Shard shard = {});

  [[nodiscard]] double progress() const override {
    return progress_.load(std::memory_order_relaxed);
  }
  [[nodiscard]] bool several_inputs() const override { return arguments_.size() > 1; }

 private:
  bool read(Record& record) override;
  bool can_read() override { return !reader_ || reader_->ready(); }
  bool open(const std::string& argument, Record& record);
  bool read_open(Record& record);

  std::vector<std::string> arguments_;
  InputOptions options_;
  Shard shard_;
  std::size_t opened_ = 0;
  std::unique_ptr<Reader> reader_;
  std::shared_ptr<Origin> origin_;
  std::int64_t count_ = 0;
  std::int64_t count_at_open_ = 0;
  std::atomic<double> progress_ = -1;
};

}  // namespace wlsym::system
