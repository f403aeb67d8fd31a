#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "glue/model/channels.hpp"
#include "glue/model/mapping.hpp"
#include "glue/path.hpp"
#include "glue/schema/schemas.hpp"
#include "glue/text/binary_text.hpp"
#include "glue/text/strings.hpp"

namespace biocodec::glue {
namespace {

// The members with a value of their own that the mappings carry or the engine derives.
constexpr std::string_view mapped_members =
    "formatId standardVersion lengthofRecord numberOfRepresentations certificationFlag reserved "
    "representationLength year month day hour minute second millisecond captureDeviceTechId "
    "captureDeviceVendId captureDeviceTypeId numberOfQualityblocks qualityScore "
    "qualityalgorithmVendId qualityalgorithmId is-constant linearComp-removed exponent fraction "
    "min max average std numberOfSamplePoints extendedData compressionAlgorithm compressedData "
    "minSamplePoints maxSamplePoints primitive constructed certificationRecord "
    "numberOfDynamicEvents numberOfAveragingSamples xCoordinate yCoordinate fValue timeValue "
    "typeofEvent totalTime meanX meanY meanF sdX sdY sdF cCoefficient";
constexpr std::string_view mapped_pad_members =
    "padDecision vendorId mechanismId padScore data captureContext supervisionLevel riskLevel "
    "criteriaCategory padParameter padChallenge padDataCaptureDateTime modelId serialNumber";

void collect_unmapped(const Node& node, const Node& parent,
                      const std::vector<std::string_view>& mapped,
                      std::set<const Node*>& unmapped) {
  for (const Node& child : node.children) {
    const bool is_channel = parent.layout.columns && channel_of_member(child.name);
    if (!is_channel) collect_unmapped(child, node, mapped, unmapped);
  }
  const std::string_view name = node.is_item ? parent.name : node.name;
  if (node.children.empty() && !name.ends_with("-included") &&
      std::ranges::find(mapped, name) == mapped.end()) {
    unmapped.insert(&node);
  }
}

std::set<const Node*> unmapped_leaves(const Node& root) {
  std::set<const Node*> unmapped;
  const bool is_pad = root.name == root_tag(Kind::pad);
  collect_unmapped(root, root, words(is_pad ? mapped_pad_members : mapped_members), unmapped);
  return unmapped;
}

std::string leaf_text(const Node& node, void* value) {
  if (node.shape == Shape::boolean) return flag_at(value) != 0 ? "true" : "false";
  if (node.is_number()) {
    const auto name = node.name_of(number_at(value));
    return name ? std::string(*name) : std::to_string(number_at(value));
  }
  const ByteView bytes = bytes_of(string_at(value));
  return node.shape == Shape::octets ? to_hex(bytes) : std::string(as_text(bytes));
}

struct AddedMemberFinder {
  const std::set<const Node*>& unmapped;
  const Table* table;
  std::vector<AddedMember> found{};

  void visit(const Node& node, void* value, const std::string& path) {
    if (unmapped.contains(&node)) found.push_back({path, leaf_text(node, value)});
    if (node.layout.columns) {
      for (const Node& cell : node.item().children) {
        if (!unmapped.contains(&cell)) continue;
        found.push_back(
            {fmt::format("{}[].{}", path, cell.name), fmt::format("{} values", table->rows)});
      }
      ++table;
      return;
    }
    for_each_child(node, value, [&](const Node& child, void* member, std::size_t index) {
      std::string child_path = path;
      extend_path(child_path, child, index);
      visit(child, member, child_path);
    });
  }
};

}  // namespace

std::vector<AddedMember> added_members(const Value& value) {
  thread_local std::map<const Node*, std::set<const Node*>> by_root;
  const auto [entry, is_new] = by_root.try_emplace(&value.type());
  if (is_new) entry->second = unmapped_leaves(value.type());
  if (entry->second.empty()) return {};
  AddedMemberFinder finder{entry->second, value.tables.data()};
  finder.visit(value.type(), value.root(), "");
  return finder.found;
}

Record to_record(Kind kind, const Value& value, const Limits& limits) {
  if (kind == Kind::pad) return to_pad(value);
  if (kind == Kind::processed) return to_processed(value);
  return to_signature(kind, value, limits);
}

Kind kind_of(const Record& record) {
  if (const auto* signature = std::get_if<Signature>(&record)) return signature->kind;
  return std::holds_alternative<PadData>(record) ? Kind::pad : Kind::processed;
}

}  // namespace biocodec::glue
