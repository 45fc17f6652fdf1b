// Values wait on a tape of 32-bit words. A word from 0 is that number, and any other a Tag.
#include <pybind11/numpy.h>

#include <cstring>
#include <limits>

#include "bridge.hpp"

namespace wlsym::python {
namespace {

using formats::Labeled, formats::Values;
using Tape = std::vector<std::int32_t>;

enum Tag : std::int32_t {
  kNone = -20,
  kFalse,
  kTrue,
  kWhole,
  kReal,
  kText,
  kList,
  kTuple,
  kObject,
  kKey,
  kEnd,
  kColors,
  kIndices,
  kReals
};

class Recorder final : public Values {
 public:
  explicit Recorder(Tape& tape) : Values(formats::kPython), tape_(tape) {}

  void open(Group group, std::string_view type) override {
    if (group == Group::object) return append(kObject, std::span(type));
    tape_.push_back(group == Group::list ? kList : kTuple);
  }
  void close(Group /*group*/) override { tape_.push_back(kEnd); }
  void key(std::string_view name) override { append(kKey, std::span(name)); }
  void null() override { tape_.push_back(kNone); }
  void flag(bool value) override { tape_.push_back(value ? kTrue : kFalse); }
  void number(std::int64_t value) override {
    if (value < 0 || value > std::numeric_limits<std::int32_t>::max())
      return whole(std::to_string(value), false);
    tape_.push_back(static_cast<std::int32_t>(value));
  }
  void whole(std::string_view digits, bool /*quoted*/) override {
    append(kWhole, std::span(digits));
  }
  void real(double value, int /*decimals*/) override {
    append(kReal, std::span<const double>(&value, 1));
  }
  void text(std::string_view value) override { append(kText, std::span(value)); }
  void atom(int atom) override { tape_.push_back(atom < 0 ? kNone : atom); }
  void atoms(const Labeled<int>& classes) override { each_atom(*this, classes); }
  void atoms(const Labeled<std::array<int, 2>>& classes) override { each_atom(*this, classes); }
  void matrix(std::span<const wl::Color> colors, std::size_t width) override {
    append(kColors, colors);
    put(width);
  }
  void indices(std::span<const int> values, std::size_t width) override {
    append(kIndices, values);
    put(width);
  }
  void reals(std::span<const double> values, std::size_t width, int /*decimals*/) override {
    append(kReals, values);
    put(width);
  }

 private:
  /// The tag, the number of items, and their bytes.
  template <typename Item>
  void append(Tag tag, std::span<const Item> items) {
    const std::size_t start = tape_.size();
    tape_.resize(start + 2 + (items.size_bytes() + 3) / 4);
    tape_[start] = tag;
    tape_[start + 1] = static_cast<std::int32_t>(items.size());
    if (!items.empty()) std::memcpy(&tape_[start + 2], items.data(), items.size_bytes());
  }

  Tape& tape_;
};

/// Makes the Python value that starts at a place on the tape.
class Player {
 public:
  explicit Player(const std::int32_t* start) : next_(start) {}

  py::object value() {
    const std::int32_t word = *next_++;
    switch (word) {
      case kNone:
        return py::none();
      case kFalse:
      case kTrue:
        return py::bool_(word == kTrue);
      case kWhole:
        return whole(text());
      case kReal:
        return py::float_(items<double>()[0]);
      case kText:
        return py::str(to_utf8(text()));
      case kList:
        return list();
      case kTuple:
        return py::tuple(list());
      case kObject:
        return object();
      case kColors:
        return array<wl::Color>(true);
      case kIndices:
        return py::array_t<std::int64_t>(array<int>(false));  // which NumPy and Torch index by
      case kReals:
        return array<double>(false);
      default:
        return py::int_(word);
    }
  }

 private:
  /// Python's int() refuses more than 4,300 digits, and a program may set that as low as 640.
  static py::object whole(const std::string& digits) {
    const py::str text(digits);
    return py::int_(digits.size() < 600 ? py::object(text)
                                        : py::module_::import("decimal").attr("Decimal")(text));
  }

  template <typename Item>
  std::vector<Item> items() {
    std::vector<Item> found(*next_++);
    if (!found.empty()) std::memcpy(found.data(), next_, found.size() * sizeof(Item));
    next_ += (found.size() * sizeof(Item) + 3) / 4;
    return found;
  }

  std::string text() {
    const std::vector<char> letters = items<char>();
    return {letters.begin(), letters.end()};
  }

  py::list list() {
    py::list all;
    while (*next_ != kEnd) all.append(value());
    ++next_;
    return all;
  }

  py::object object() {
    const std::string type = text();
    py::dict members;
    while (*next_++ == kKey) {
      const py::str key(text());
      if (*next_ != kKey && *next_ != kEnd) members[key] = value();
    }
    return type.empty() ? py::object(members)
                        : py::module_::import("wlsym").attr(type.c_str())(**members);
  }

  /// A square one has two axes even if it is empty.
  template <typename Item>
  py::object array(bool square) {
    const std::vector<Item> entries = items<Item>();
    const py::ssize_t size = std::ssize(entries);
    const py::ssize_t width = *next_++;
    if (width == 0 && !square) return py::array_t<Item>(size, entries.data());
    return py::array_t<Item>({square ? width : size / width, width}, entries.data());
  }

  const std::int32_t* next_;
};

}  // namespace

void Answer::keep(const jobs::Fields<jobs::Answer>& fields, Names names,
                  const jobs::Answer& answer) {
  constexpr std::size_t kWordsForADrug = 400;
  names_ = std::move(names);
  tape_.reserve(kWordsForADrug);
  tape_.resize(fields.size());
  Recorder recorder(tape_);
  for (std::size_t i = 0; i < fields.size(); ++i) {
    fields[i].tell(answer, recorder);
    if (tape_.size() > std::numeric_limits<std::int32_t>::max())
      throw LimitError("the result is too large for Python");
    tape_[i] = static_cast<std::int32_t>(tape_.size());
  }
}

py::object Answer::get(const std::string& field) const {
  const std::size_t count = names_ ? names_->size() : 0;
  for (std::size_t i = 0, start = count; i < count; start = tape_[i++]) {
    if ((*names_)[i] == field && start < static_cast<std::size_t>(tape_[i]))
      return Player(&tape_[start]).value();
  }
  throw py::key_error(field);
}

py::dict Answer::fields() const {
  py::dict all;
  const std::size_t count = names_ ? names_->size() : 0;
  for (std::size_t i = 0, start = count; i < count; start = tape_[i++]) {
    if (start < static_cast<std::size_t>(tape_[i]))
      all[py::str((*names_)[i])] = Player(&tape_[start]).value();
  }
  return all;
}

void define_answer(py::module_& module) {
  py::class_<Answer>(module, "Answer")
      .def("get", &Answer::get)
      .def("fields", &Answer::fields)
      .def_readonly("name", &Answer::name)
      .def_property_readonly("warnings", [](const Answer& a) { return texts_of(a.warnings); })
      .def_property_readonly("warning_codes",
                             [](const Answer& a) {
                               py::list codes;
                               for (const Warning& warning : a.warnings) codes.append(warning.code);
                               return codes;
                             })
      .def_property_readonly("error",
                             [](const Answer& a) {
                               return a.failure ? std::optional(a.failure->content.text)
                                                : std::nullopt;
                             })
      .def("check", [](const Answer& a, const std::string& prefix) {
        if (a.failure) jobs::rethrow(*a.failure, prefix);
      });
}

}  // namespace wlsym::python
