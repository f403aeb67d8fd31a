#include <fmt/core.h>

#include <algorithm>

#include "glue/codecs/pad_xml.hpp"
#include "glue/codecs/xml_input.hpp"
#include "glue/modules/loader.hpp"
#include "glue/path.hpp"
#include "glue/text/binary_text.hpp"
#include "glue/text/strings.hpp"
#include "glue/text/time.hpp"

namespace biocodec::glue {
namespace {

bool is_in_bounds(const Binding& binding, std::int64_t value) {
  return binding.min.value_or(value) <= value && value <= binding.max.value_or(value);
}

[[noreturn]] void refuse_for_xsd(const std::string& what) {
  throw Error(ErrorCategory::unrepresentable, "the PAD schema does not allow " + what);
}

void require_size(const Binding& binding, std::size_t size) {
  if (!is_in_bounds(binding, static_cast<std::int64_t>(size))) {
    refuse_for_xsd(fmt::format("a size of {}", size));
  }
}

// The word or marker for a number, or else the alternative that takes it as it is.
const Binding& choose_for(const Binding& binding, std::int64_t number) {
  const Binding* as_number = nullptr;
  for (const Binding& child : binding.children) {
    if (child.form != XmlForm::integer && child.min == number) return child;
    if (child.form == XmlForm::integer && is_in_bounds(child, number)) as_number = &child;
  }
  if (as_number == nullptr) refuse_for_xsd(fmt::format("the value {}", number));
  return *as_number;
}

class PadXmlWriter {
 public:
  Bytes run(const Value& value) {
    constexpr std::size_t usual_event_count = 40;
    events_.reserve(usual_event_count);
    write_element(pad_binding(), value.root(), "");
    return xml_library().write(events_);
  }

 private:
  // The binding table's strings are literals, so a zero byte follows them.
  void add_literal(XmlEvent::Type type, std::string_view literal) {
    events_.push_back({type, literal.data()});
  }

  void add_text(std::string_view text) {
    if (text.empty()) return;
    auto* copy = static_cast<char*>(texts_.allocate(text.size() + 1));
    text.copy(copy, text.size());
    events_.push_back({XmlEvent::Type::text, copy});
  }

  void write_element(const Binding& binding, void* value, std::string_view outer_space) {
    if (binding.form == XmlForm::bare_list) {
      // It would be read back as absent.
      if (binding.node->optional && items_at(value).empty()) refuse_for_xsd("an empty list here");
      write_items(binding, value, outer_space);
      return;
    }
    add_literal(XmlEvent::Type::start, binding.name);
    if (binding.name_space != outer_space) {
      add_literal(XmlEvent::Type::name_space, binding.name_space);
    }
    if (!write_elements(binding, value)) write_text(binding, value);
    events_.push_back({XmlEvent::Type::end});
  }

  bool write_elements(const Binding& binding, void* value) {
    if (binding.form == XmlForm::members) {
      for (const Binding& child : binding.children) {
        void* member = member_of(value, *child.node);
        if (member == nullptr) continue;
        within(*child.node, 0, [&] { write_element(child, member, binding.name_space); });
      }
    } else if (binding.form == XmlForm::wrapped_list) {
      write_items(binding, value, binding.name_space);
    } else if (binding.form == XmlForm::alternatives) {
      write_element(choose_for(binding, number_at(value)), value, binding.name_space);
    } else {
      return false;
    }
    return true;
  }

  void write_items(const Binding& binding, void* list, std::string_view outer_space) {
    require_size(binding, items_at(list).size());
    for_each_child(*binding.node, list, [&](const Node& item, void* value, std::size_t index) {
      within(item, index, [&] { write_element(binding.children.front(), value, outer_space); });
    });
  }

  void write_text(const Binding& binding, void* value) {
    switch (binding.form) {
      case XmlForm::enumeration: add_text(choose_for(binding, number_at(value)).name); break;
      case XmlForm::marker: add_text(binding.text); break;
      case XmlForm::boolean: add_text(flag_at(value) != 0 ? "true" : "false"); break;
      case XmlForm::integer:
        if (!is_in_bounds(binding, number_at(value))) {
          refuse_for_xsd(fmt::format("the value {}", number_at(value)));
        }
        add_text(std::to_string(number_at(value)));
        break;
      default: write_string(binding, bytes_of(string_at(value)));
    }
  }

  void write_string(const Binding& binding, ByteView bytes) {
    const std::string_view text = as_text(bytes);
    require_size(binding, bytes.size());
    if (binding.form == XmlForm::hex) {
      add_text(to_hex(bytes));
    } else if (binding.form == XmlForm::base64) {
      add_text(to_base64(bytes));
    } else if (binding.form == XmlForm::text) {
      require_xml_text(text);
      add_text(text);
    } else {
      const auto time = parse_time(text);
      if (!time || !is_possible(time->utc)) refuse_for_xsd("the time " + quote(text));
      add_text(to_iso_8601(time->utc));
    }
  }

  std::vector<XmlEvent> events_;
  Arena texts_;
};

}  // namespace

Bytes write_pad_xml(const Value& value) { return PadXmlWriter().run(value); }

}  // namespace biocodec::glue
