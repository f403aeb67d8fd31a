// biocodec._native. The package's __init__.py gives it its Python manners.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <algorithm>
#include <array>

#include "apps/frontend/calls.hpp"
#include "apps/frontend/enrolment.hpp"
#include "apps/frontend/json_forms.hpp"
#include "apps/python/editing.hpp"

namespace biocodec::python {
namespace {

namespace py = pybind11;
using frontend::Options;

constexpr std::array<std::string_view, 16> channel_names{
    "x", "y", "z", "vx", "vy", "ax", "ay", "t", "dt", "f", "s", "tx", "ty", "a", "e", "r"};

// Not a variant, which pybind11 would take apart.
struct Decoded {
  Record record;
};

ByteView view_of(const py::bytes& data) {
  const std::string_view text = data;
  return {reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
}

template <class Output>
py::bytes to_python(const Output& output) {
  return {reinterpret_cast<const char*>(output.data()), output.size()};
}

// Runs `work` without the GIL, and hands its warnings and its error to the package.
template <class Work>
auto unlocked(Work work) {
  Diagnostics diagnostics;
  std::optional<decltype(work(diagnostics))> result;
  std::optional<Error> error;
  try {
    const py::gil_scoped_release release;
    result = work(diagnostics);
  } catch (const Error& thrown) {
    error = thrown;
  }
  if (error || !diagnostics.empty()) {
    py::module_::import("biocodec._problems")
        .attr("report")(frontend::to_text(frontend::diagnostics_json(diagnostics)),
                        error ? frontend::to_text(frontend::error_json(*error)) : "");
  }
  return std::move(result).value();
}

Options options_of(std::string_view json, const Schema* schema) {
  Options options = frontend::options_from_json(json);
  if (schema != nullptr) options.read.schema = *schema;
  return options;
}

template <auto& call>
py::bytes on_one_input(const py::bytes& data, std::string_view json, const Schema* schema) {
  return to_python(unlocked([&, input = view_of(data)](Diagnostics& said) {
    return call(input, options_of(json, schema), said);
  }));
}

Decoded decode_record(const py::bytes& data, std::string_view json, const Schema* schema) {
  return unlocked([&, input = view_of(data)](Diagnostics& said) -> Decoded {
    const bool has_options = !json.empty() || schema != nullptr;
    return {
        (has_options ? Input(input, options_of(json, schema).read) : Input(input)).decode(said)};
  });
}

// The counts go as bytes, which NumPy takes through the buffer protocol. Its C interface is never
// used, as that differs between NumPy 1 and 2.
py::tuple channel_of(std::string_view name, const std::vector<int>& counts,
                     std::optional<Scale> scale) {
  static_assert(sizeof(int) == sizeof(std::int32_t));
  return py::make_tuple(
      name, py::bytes(reinterpret_cast<const char*>(counts.data()), counts.size() * sizeof(int)),
      scale ? std::optional(scale->counts_per_unit()) : std::nullopt);
}

py::list channels_of(const TimeSeries& series) {
  py::list all;
  for (const auto& [channel, data] : series.channels) {
    all.append(channel_of(
        channel_names.at(static_cast<std::size_t>(channel)),
        data.constant ? std::vector<int>(series.sample_count(), 1) : data.values.to_vector(),
        data.scale));
  }
  return all;
}

py::list channels_of(const EventSeries& series) {
  py::list all;
  const auto add = [&](const char* name, auto member, std::optional<Scale> scale) {
    std::vector<int> counts;
    counts.reserve(series.events.size());
    for (const Event& event : series.events) counts.push_back(event.*member);
    all.append(channel_of(name, counts, scale));
  };
  add("x", &Event::x, series.x_scale);
  add("y", &Event::y, series.y_scale);
  add("t", &Event::t, series.t_scale);
  add("f", &Event::f, series.f_scale);
  return all;
}

py::list representations_of(const Decoded& decoded) {
  py::list all;
  std::visit(
      [&]<class Model>(const Model& model) {
        if constexpr (!std::is_same_v<Model, PadData>) {
          for (const auto& series : model.representations) all.append(channels_of(series));
        }
      },
      decoded.record);
  return all;
}

std::string_view kind_of(const Decoded& decoded) {
  if (const auto* pad = std::get_if<PadData>(&decoded.record)) return name_of(pad->kind);
  const auto* signature = std::get_if<Signature>(&decoded.record);
  return name_of(signature != nullptr ? signature->kind : Kind::processed);
}

template <class T>
std::map<Channel, T> by_channel(const std::map<std::string, T>& by_name) {
  std::map<Channel, T> all;
  for (const auto& [name, value] : by_name) {
    // Not parse_channel, which would pass over a unit in the name.
    const auto* known = std::ranges::find(channel_names, name);
    if (known == channel_names.end()) {
      throw Error(ErrorCategory::usage, "there is no channel \"" + printable(name) +
                                            "\"; the names are those of Record.channels");
    }
    all[static_cast<Channel>(known - channel_names.begin())] = value;
  }
  return all;
}

// The header comes as options, and the result goes through bytes to be checked as any input is.
Decoded replace(const Decoded& decoded,
                const std::map<std::string, std::optional<std::vector<int>>>& channels,
                const std::map<std::string, std::optional<double>>& scales, std::string_view header,
                const std::optional<py::bytes>& extended_data) {
  Edit edit;
  if (extended_data) {
    edit.extended_data.emplace(view_of(*extended_data).begin(), view_of(*extended_data).end());
  }
  return unlocked([&](Diagnostics& said) -> Decoded {
    const Options options = frontend::options_from_json(header);
    const auto given = frontend::Json::parse(header.empty() ? "{}" : header);
    edit.representation = options.convert.representation;
    edit.channels = by_channel(channels);
    edit.scales = by_channel(scales);
    edit.time = options.read.import.time;
    if (given.contains("device")) edit.identifiers = options.read.import.device;
    if (given.contains("technology")) edit.technology = options.read.import.device.technology;
    const Record record = edited(decoded.record, edit);
    const Bytes bytes = encode(record);
    const Record written = Input(bytes).decode(said);
    if (written != record) {
      throw Error(ErrorCategory::unrepresentable,
                  "a record of this kind cannot hold all of this change");
    }
    return {written};
  });
}

void define_judges(py::module_& module) {
  using frontend::Enrolment;
  py::class_<Enrolment>(module, "Enrolment")
      .def(py::init([](std::string_view json) {
        return unlocked([&](Diagnostics&) { return Enrolment(frontend::options_from_json(json)); });
      }))
      .def("add",
           [](Enrolment& enrolment, const std::string& name, const Decoded& decoded) {
             unlocked([&](Diagnostics& said) {
               enrolment.add(name, decoded.record, said);
               return true;
             });
           })
      .def("assess", [](const Enrolment& enrolment) {
        return unlocked([&](Diagnostics&) {
          return frontend::to_text(assessment_json(enrolment.assess(), enrolment.origins()));
        });
      });
  module.def("compat", [](const Schema* before, const Schema* after, const std::string& type) {
    return unlocked([&](Diagnostics&) {
      return frontend::to_text(frontend::comparison_json(compare_schemas(
          before != nullptr ? *before : Schema(), after != nullptr ? *after : Schema(), type)));
    });
  });
}

void define(py::module_& module) {
  module.attr("version") = BIOCODEC_VERSION;
  py::list kinds;
  for (const auto& kind : names<Kind>()) kinds.append(kind.name);
  module.attr("kinds") = kinds;
  py::class_<Schema>(module, "Schema")
      .def_static(
          "compile",
          [](const std::vector<std::string>& files) {
            return unlocked([&](Diagnostics& said) { return Schema::compile(files, said); });
          })
      .def_static("load",
                  [](const std::string& folder) {
                    return unlocked([&](Diagnostics&) { return Schema::load(folder); });
                  })
      .def("save",
           [](const Schema& schema, const std::string& folder) {
             unlocked([&](Diagnostics&) {
               schema.save(folder);
               return true;
             });
           })
      .def("types", &Schema::types);
  py::class_<Decoded>(module, "Decoded")
      .def("kind", kind_of)
      .def("representations", representations_of)
      .def("replace", replace)
      .def("equals",
           [](const Decoded& one, const Decoded& other) { return one.record == other.record; })
      .def("encode", [](const Decoded& decoded) {
        return to_python(unlocked([&](Diagnostics&) { return encode(decoded.record); }));
      });
  define_judges(module);
  module.def("decode", decode_record);
  module.def("inspect", on_one_input<frontend::call_inspect>);
  module.def("validate", on_one_input<frontend::call_validate>);
  module.def("render", on_one_input<frontend::call_render>);
  module.def("transcode", [](const py::bytes& data, const std::string& to, std::string_view json,
                             const Schema* schema) {
    return to_python(unlocked([&, input = view_of(data)](Diagnostics& said) {
      return frontend::call_transcode(input, to, options_of(json, schema), said);
    }));
  });
  module.def("diff", [](const py::bytes& left, const py::bytes& right, std::string_view json,
                        const Schema* schema) {
    return unlocked([&, first = view_of(left), second = view_of(right)](Diagnostics& said) {
      return frontend::call_diff(first, second, options_of(json, schema), said);
    });
  });
}

}  // namespace
}  // namespace biocodec::python

PYBIND11_MODULE(_native, module) { biocodec::python::define(module); }
