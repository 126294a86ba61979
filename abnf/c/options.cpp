#include <abnf/c/handles.hpp>
#include <abnf/text/decoding.hpp>
#include <abnf/text/unicode.hpp>

using namespace abnf;
using namespace abnf::c;

namespace {

bool* flag_named(abnf_options& options, std::string_view name) {
  return name == "strict"      ? &options.load.strict
         : name == "forgive"   ? &options.parse.forgive
         : name == "ambiguity" ? &options.parse.reject_ambiguity
                               : nullptr;
}

void set_value(abnf_options& options, std::string_view name, const char* value) {
  const auto text = [&] { return std::string(&required(value, "value")); };
  if (name == "rule") {
    options.load.start_rule = text();
  } else if (name == "with") {
    options.load.overlays.emplace_back(text());
  } else if (name == "library") {
    options.load.libraries.emplace_back(text());
  } else if (name == "keep") {
    const std::string list = text();
    for (const std::string_view rule : split_words(list, ", ")) {
      options.parse.keep.emplace_back(rule);
    }
  } else if (name != "encoding") {
    throw Failure(ErrorKind::usage, "no option is named " + quote_text(name));
  } else if (const std::optional<Encoding> encoding = encoding_named(text())) {
    options.parse.encoding = *encoding;
  } else {
    throw Failure(ErrorKind::usage, "the encoding is auto, bytes, utf-8, utf-16 or latin-1, not " +
                                        quote_text(text()));
  }
}

} // namespace

abnf_options* abnf_options_new(void) {
  return new (std::nothrow) abnf_options();
}

abnf_status abnf_options_set(abnf_options* options, const char* name, const char* value,
                             abnf_error** error) {
  return at_boundary(error, [&] {
    bool* const flag = flag_named(required(options, "options"), &required(name, "name"));
    if (flag == nullptr) {
      set_value(*options, name, value);
    } else if (value == nullptr) {
      *flag = true;
    } else {
      throw Failure(ErrorKind::usage, "the option " + quote_text(name) + " takes the value NULL");
    }
  });
}

abnf_status abnf_options_supply_files(abnf_options* options, abnf_file_supplier supplier,
                                      void* context, abnf_error** error) {
  return at_boundary(error, [&] {
    required(options, "options").load.files = [=](const std::string& name) {
      std::size_t size = 0;
      const char* const bytes =
          supplier == nullptr ? nullptr : supplier(context, name.c_str(), &size);
      return bytes == nullptr ? std::nullopt : std::optional(std::string(bytes, size));
    };
  });
}

void abnf_options_free(abnf_options* options) {
  delete options;
}
