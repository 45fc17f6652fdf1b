#include "system/members.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <span>

#include "base/text.hpp"
#include "system/open.hpp"

namespace wlsym::system {
namespace {

/// What comes with the data, and is none. LICENSE-MIT is, but licensed.txt and readme.smi are not.
bool is_paperwork(const std::string& path) {
  const std::string name = lowercase(path.substr(path.rfind('/') + 1));
  if (name.starts_with('.')) return true;
  if (find_input_format(extension(name)) != nullptr) return false;
  return is_one_of(leading_letters(name), "readme license licence licenses licences copying") ||
         is_one_of(extension(name), "pdf md html png jpg svg");
}

class MemberReader : public Reader {
 public:
  MemberReader(std::unique_ptr<Members> members, InputOptions options)
      : members_(std::move(members)), options_(std::move(options)) {
    if (!open_next()) throw InputError("there is no data file in it");
    if (reader_ && members_->passes_columns_on()) columns_ = reader_->columns();
  }

  bool next(Record& record) override {
    do {
      try {
        if (reader_ && read_open(record)) return true;
      } catch (const Error&) {
        member_.failure = std::current_exception();
      }
      reader_.reset();
      record = {};
      if (member_.failure) {
        record.member = member_.name;
        record.failure = std::exchange(member_.failure, nullptr);
        return true;
      }
    } while (open_next());
    return false;
  }

  [[nodiscard]] std::vector<std::string> columns() const override { return columns_; }
  [[nodiscard]] bool has_members() const override { return true; }
  double progress() override { return members_->progress(); }

 private:
  bool read_open(Record& record) {
    if (!reader_->next(record)) {
      if (!any_record_) throw InputError(std::string(kNoRecords));
      return false;
    }
    any_record_ = true;
    if (!record.cells.empty() && reader_->columns() != columns_) record.cells.clear();
    record.member = member_.name + (record.member.empty() ? "" : '/' + record.member);
    return true;
  }

  bool open_next() {
    while (std::optional<Member> member = members_->next()) {
      member_ = std::move(*member);
      if (member_.failure) return true;
      if (!member_.readable || is_paperwork(member_.name)) {
        if (options_.skipped != nullptr) options_.skipped->push_back(member_.name);
        continue;
      }
      any_record_ = false;
      try {
        reader_ = open_reader(members_->open(), member_.name, options_);
      } catch (const Error&) {
        member_.failure = std::current_exception();
      }
      return true;
    }
    return false;
  }

  std::unique_ptr<Members> members_;
  InputOptions options_;
  Member member_;
  std::unique_ptr<Reader> reader_;
  bool any_record_ = false;
  std::vector<std::string> columns_;
};

}  // namespace

std::unique_ptr<Reader> read_members(std::unique_ptr<Members> members,
                                     const InputOptions& options) {
  return std::make_unique<MemberReader>(std::move(members), options);
}

std::string skipped_message(const std::vector<std::string>& names) {
  constexpr std::size_t kShown = 20;
  const auto shown = std::span(names).first(std::min(names.size(), kShown));
  return fmt::format("skipped {} as no data: {}{}", counted(names.size(), "file"),
                     fmt::join(shown, ", "), names.size() > kShown ? " and more" : "");
}

}  // namespace wlsym::system
