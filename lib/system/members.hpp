#pragma once

#include <exception>
#include <memory>
#include <optional>
#include <string>

#include "system/namespace.hpp"

/// Inputs that hold files: archives and folders.
namespace wlsym::system {

struct Member {
  std::string name;              ///< its path inside the input; empty if damage took that too
  bool readable = true;          ///< false for what is known to be no data, such as a device
  std::exception_ptr failure{};  ///< why it is lost
};

/// The files of one input, in turn.
class Members {
 public:
  virtual ~Members() = default;
  /// Nothing at the end. Throws Error if all the rest is lost.
  virtual std::optional<Member> next() = 0;
  /// The bytes of the member at hand, until next() is called. Throws Error.
  virtual std::unique_ptr<Source> open() = 0;
  virtual double progress() = 0;
  /// Whether the columns of a first member that is a table are those of the whole input.
  [[nodiscard]] virtual bool passes_columns_on() const = 0;
};

/// The records of each member, in its own format. One that cannot be read is a failed record, and
/// those that are no data are named in `options.skipped`.
std::unique_ptr<Reader> read_members(std::unique_ptr<Members> members, const InputOptions& options);

/// A zip archive, or else a tar archive, whatever its first bytes say.
std::unique_ptr<Reader> read_archive(std::unique_ptr<Source> source, bool zip,
                                     const InputOptions& options);

/// The reader of a file, of `-`, or of a folder with all that is below it. Throws Error.
std::unique_ptr<Reader> open_path(const std::string& path, const InputOptions& options);

/// "skipped 2 files as no data: README.txt, plot.png".
std::string skipped_message(const std::vector<std::string>& names);

}  // namespace wlsym::system
