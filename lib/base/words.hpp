#pragma once

#include <string_view>

#include "wlsym/depict.hpp"
#include "wlsym/sites.hpp"

namespace wlsym {

/// The words of an option, in the order of its enum. The command and Python both take them here.
template <typename Enum>
inline constexpr std::string_view kWords{};

template <>
inline constexpr std::string_view kWords<Bonds> = "resonance|aromatic|drawn|none";
template <>
inline constexpr std::string_view kWords<Hydrogens> = "given|all|none";
template <>
inline constexpr std::string_view kWords<Stereo> = "ignore|achiral|chiral";
template <>
inline constexpr std::string_view kWords<Amides> = "fast|slow";
template <>
inline constexpr std::string_view kWords<Exchange> = "fast|slow";
template <>
inline constexpr std::string_view kWords<Isomers> = "simplest|all";
template <>
inline constexpr std::string_view kWords<wl::Method> = "morgan|degree|powers|wl|orbits|exact";
template <>
inline constexpr std::string_view kWords<Positions> = "hydrogens|atoms";
template <>
inline constexpr std::string_view kWords<Show> = "atoms|bonds|pairs";

}  // namespace wlsym
