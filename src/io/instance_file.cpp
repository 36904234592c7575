#include "io/instance_file.hpp"

#include "io/json_reader.hpp"
#include "io/json_writer.hpp"
#include "io/output_file.hpp"
#include "model/text.hpp"
#include "model/threads.hpp"
#include "model/validate.hpp"

namespace linerflow {
namespace {

Instance read_from(TextSource& source, std::string_view name, const ReadOptions& options) {
  Diagnostics diagnostics(name, options.warn);
  Instance instance;
  with_threads(options.threads,
               [&] { instance = validate(read_json(source, instance_schema(), diagnostics), diagnostics); });
  return instance;
}

}  // namespace

Instance read_instance(const std::filesystem::path& path, const ReadOptions& options) {
  TextSource source(path);
  Instance instance = read_from(source, path.string(), options);
  if (instance.name.empty())
    instance.name = printable((path.extension() == ".gz" ? path.stem() : path).stem().string());
  return instance;
}

Instance parse_instance(std::string_view json, const ReadOptions& options) {
  TextSource source(json, "instance");
  return read_from(source, "instance", options);
}

void write_instance(const Tables& tables, const std::filesystem::path& path) {
  OutputFile file(path);
  write_json(tables, [&file](std::string_view text) { file.write(text); });
  file.commit();
}

std::string to_json(const Tables& tables) {
  std::string json;
  write_json(tables, [&json](std::string_view text) { json += text; });
  return json;
}

}  // namespace linerflow
