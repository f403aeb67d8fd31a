// Between the channel descriptions and samples of 19794-7 and a TimeSeries.
// Channel descriptions and samples, for the full and the compact C types alike.
#pragma once

#include "base/codes.hpp"
#include "biocodec/text.hpp"
#include "glue/capture_mapping.hpp"
#include "signature/model/channels.hpp"

namespace biocodec::glue {

inline constexpr std::string_view channel_members = "x y z vX vY aX aY t dt f s tX tY a e r";
inline constexpr std::string_view description_members = "preamble channelAttributes";
inline constexpr std::string_view attribute_members = "scalingValue min max average std";
inline constexpr Carried carried_preamble{"Preamble", "is-constant linearComp-removed reserved"};

/// Visits the member of each channel, in the order of Channel.
template <class Descriptions, class Visit>
void for_each_description(Descriptions& all, Visit visit) {
  visit(Channel::x, all.x);
  visit(Channel::y, all.y);
  visit(Channel::z, all.z);
  visit(Channel::vx, all.vX);
  visit(Channel::vy, all.vY);
  visit(Channel::ax, all.aX);
  visit(Channel::ay, all.aY);
  visit(Channel::t, all.t);
  visit(Channel::dt, all.dt);
  visit(Channel::f, all.f);
  visit(Channel::s, all.s);
  visit(Channel::tx, all.tX);
  visit(Channel::ty, all.tY);
  visit(Channel::a, all.a);
  visit(Channel::e, all.e);
  visit(Channel::r, all.r);
}

/// Calls `pair(model_part, stored_part)` for the attributes that are plain numbers.
template <class Data, class Attributes, class Pair>
void pair_attributes(Data& data, Attributes& stored, Pair pair) {
  pair(data.minimum, stored.min);
  pair(data.maximum, stored.max);
  pair(data.mean, stored.average);
  pair(data.deviation, stored.std);
}

/// Reads one channel's scale, attributes and flags.
template <class Description>
void get_description(const Description& description, ChannelData& data) {
  const auto& attributes = description.channelAttributes;
  if (attributes.scalingValue != nullptr) data.scale = to_scale(*attributes.scalingValue);
  pair_attributes(data, attributes, [](std::optional<int>& attribute, const std::int64_t* stored) {
    if (stored != nullptr) attribute = static_cast<int>(*stored);
  });
  data.constant = description.preamble.is_constant != 0;
  data.detrended = description.preamble.linearComp_removed != 0;
}

/// Adds a channel to the series for each that is described.
template <class ChannelDescriptions>
void get_descriptions(const ChannelDescriptions& stored, TimeSeries& series) {
  for_each_description(stored.descriptions, [&](Channel channel, const auto* description) {
    if (description == nullptr) return;
    get_description(*description,
                    series.channels.try_emplace(series.channels.end(), channel)->second);
  });
}

/// The reverse of `get_description`.
template <class Description>
void set_description(Description& description, const ChannelData& data, Arena& arena) {
  auto& attributes = description.channelAttributes;
  if (data.scale) set_scaling(arena.make(attributes.scalingValue), *data.scale);
  pair_attributes(data, attributes,
                  [&](const std::optional<int>& attribute, std::int64_t*& stored) {
                    if (attribute) arena.make(stored) = *attribute;
                  });
  description.preamble.is_constant = data.constant ? 1 : 0;
  description.preamble.linearComp_removed = data.detrended ? 1 : 0;
}

/// Describes each channel of the series.
template <class ChannelDescriptions>
void set_descriptions(ChannelDescriptions& stored, const TimeSeries& series, Arena& arena) {
  model::require_equal_columns(series);
  auto next = series.channels.begin();
  for_each_description(stored.descriptions, [&](Channel channel, auto*& description) {
    if (next == series.channels.end() || next->first != channel) return;
    set_description(arena.make(description), next++->second, arena);
  });
}

/// The type of a sample within a record's, or null.
inline const Node* find_row(const Node& node) {
  if (node.layout.columns) return &node.item();
  for (const Node& child : node.children) {
    if (const Node* row = find_row(child)) return row;
  }
  return nullptr;
}

/// The index of a channel's member in a sample.
inline std::size_t column_of(const Node& row, Channel channel) {
  const auto usual = static_cast<std::size_t>(channel);
  const std::string_view name = model::info(channel).member;
  return row.children[usual].name == name ? usual : row.index_of(*row.child(name));
}

/// Gives the series the table's columns, which they then share.
inline void take_samples(const runtime::Table& table, const Node& row, TimeSeries& series) {
  for (auto& [channel, data] : series.channels) {
    data.values = table.columns[column_of(row, channel)];
  }
}

/// The series' channels as the columns of a table. Throws Error if their sizes differ.
inline runtime::Table to_table(const TimeSeries& series, const Node& row) {
  runtime::Table table{series.sample_count(), 0, std::vector<Column>(row.children.size())};
  for (const auto& [channel, data] : series.channels) {
    if (data.constant) continue;
    const std::size_t k = column_of(row, channel);
    table.present |= 1U << k;
    table.columns[k] = data.values;
  }
  // A member that was added to the schema is zero.
  for (std::size_t k = 0;
       table.columns.size() > model::all_channels.size() && k < table.columns.size(); ++k) {
    if (row.children[k].optional) continue;
    table.present |= 1U << k;
    table.columns[k] = std::vector<int>(table.rows);
  }
  return table;
}

/// For the kinds that hold one representation.
inline const TimeSeries& only_series(const Signature& signature) {
  const auto& all = signature.representations;
  if (all.size() == 1 && all.front().capture == Capture{}) return all.front();
  throw Error(ErrorCategory::unrepresentable,
              "a " + std::string(name_of(signature.kind)) +
                  " record holds one representation, with no date, device or quality; convert() "
                  "drops the rest",
              {}, Code("one-representation"));
}

}  // namespace biocodec::glue
