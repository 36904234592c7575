#include "repair/rediver.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "integer/knob.hpp"
#include "repair/gradient_dive.hpp"

namespace linerflow {

Finding Rediver::attempt(const Core& core, const Point& plan, std::uint64_t seed, const StopRule& stop) const {
  SearchRandom random(seed);
  const double sailing = std::exp(KNOB(RSAIL, 3) * (random.unit() - 0.6));
  const double share = KNOB(RLOW, 0.15) + KNOB(RSPAN, 0.45) * random.unit();
  const int size = 1 + static_cast<int>(share * static_cast<double>(core.loads.size()));
  GradientDive dive(descent_, random.next());
  dive.hold_all_but(neighbourhoods_.choose(core, {1 / sailing / sailing, sailing, 1}, size, random), plan, cuts_, stop);
  const std::optional<Point> dived = dive.run(cuts_, stop);
  Finding finding;
  if (dived && !stop.reached()) {
    std::vector<int> differing;
    for (int column = 0; column < std::ssize(plan.values()); ++column) {
      if ((*dived)[column] == plan[column] || plan.formulation().is_outlet(column)) continue;
      differing.push_back(column);
      finding.changes.push_back({column, (*dived)[column] - plan[column]});
    }
    finding.gain = dived->objective() - plan.objective();
    const double own = finding.gain;
    Finding mixed = Subproblem(finding.gain > 0 ? *dived : plan, differing).solve(KNOB(RMIX, 0.3) * static_cast<double>(dive.work()), random.next(), stop);
    if (finding.gain <= 0) finding = {};
    finding.changes.insert(finding.changes.end(), mixed.changes.begin(), mixed.changes.end());
    finding.gain += mixed.gain;
    finding.work = mixed.work;
    LOG(1, "redive share %.2f sail %.2f own %.0f mixed %.0f diff %zu work %.0fM+%.0fM t=%.1f\n", share, sailing, own, mixed.gain, differing.size(), dive.work() / 1e6, mixed.work / 1e6, stop.elapsed());
  }
  finding.work += dive.work();
  return finding;
}

std::int64_t Rediver::improve(const Guide& guide, Point& plan, const StopRule& stop) {
  const Core core = find_core(guide, plan, KNOB(RBREADTH, 10));
  const std::array<std::uint64_t, 2> seeds{random_.next(), random_.next()};
  std::array<Finding, 2> findings;
  tbb::parallel_for(0, 2, [&](int k) { findings[k] = attempt(core, plan, seeds[k], stop); });
  std::ranges::stable_sort(findings, std::greater{}, &Finding::gain);
  for (const Finding& finding : findings) plan.improve_by(finding.changes);
  tried_ += 2;
  return findings[0].work + findings[1].work;
}

}  // namespace linerflow
