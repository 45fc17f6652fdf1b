#pragma once

#include "formats/read/record.hpp"

/// What a user meant by a word that names no file.
namespace wlsym::formats {

/// Whether it was meant to name one, and is no SMILES.
bool looks_like_path(const std::string& word, Toolkit toolkit);

/// Such as "aspirin", "2-butanol", "C6H6" or an InChIKey.
bool looks_like_name(const std::string& word, Toolkit toolkit);

}  // namespace wlsym::formats
