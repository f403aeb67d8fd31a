// In DER, each row of a table is a tag and a length of one byte each, and so is each of its cells.
#pragma once

#include "asn1/runtime/reading.hpp"

namespace biocodec::runtime {

/// Whether the rows of this list have that form.
bool has_short_rows(const Node& list);

/// Adds rows from `start` on to the open list, until one is anything but that or lies near the end
/// of the input. Returns where they end.
std::size_t read_der_rows(ByteView input, std::size_t start, std::size_t end, TableBuilder& table,
                          Reading& reading);

/// The bytes that `write_der_rows` gives.
std::size_t der_rows_size(const Table& table);

/// Overwrites up to this many bytes after the rows.
inline constexpr std::size_t der_rows_overrun = 8;
std::uint8_t* write_der_rows(const Node& row, const Table& table, std::uint8_t* out);

}  // namespace biocodec::runtime
