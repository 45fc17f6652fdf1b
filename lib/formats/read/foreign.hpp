#pragma once

#include <deque>
#include <string_view>

#include "formats/read/lines.hpp"
#include "formats/read/record.hpp"

/// Input that wlsym does not read, which gets one error that says what it seems to be.
namespace wlsym::formats {

// Files that wlsym does not read, which get one error that says what they seem to be.

/// Throws InputError if a file that starts so is no text.
void refuse_binary(std::string_view head);

/// Throws InputError if these lines are of another program, and might pass for SMILES line by line.
void refuse_foreign(const std::deque<Line>& sample);

// What a user meant by a word that names no file.

/// Whether it was meant to name one, and is no SMILES.
bool looks_like_path(const std::string& word, Toolkit toolkit);

/// Such as "aspirin", "2-butanol", "C6H6" or an InChIKey.
bool looks_like_name(const std::string& word, Toolkit toolkit);

}  // namespace wlsym::formats
