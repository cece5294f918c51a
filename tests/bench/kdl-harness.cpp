// Times Orocos KDL for kdl.ts. The arguments are `fk`, or `ik ROTATION_WEIGHT EPS ITERATIONS`.
// Reads numbers: the joint count; each revolute joint's limits and the link after it; the sample count; each sample's
// posture and pose. Writes microseconds a call, then a line for each sample: its pose, or its answer (empty if none).
#include <algorithm>
#include <cmath>
#include <ctime>
#include <iostream>
#include <kdl/chainfksolverpos_recursive.hpp>
#include <kdl/chainiksolverpos_lma.hpp>
#include <random>
#include <string>
#include <vector>

using namespace KDL;

constexpr double TOLERANCE = 1e-6;
constexpr double TURN = 2 * M_PI;
constexpr int ATTEMPTS = 400;
constexpr int FK_PASSES = 50;

struct Samples {
  Chain chain;
  std::vector<double> lower, upper;
  std::vector<JntArray> postures;
  std::vector<Frame> poses;
};

double readNumber() {
  double value;
  std::cin >> value;
  return value;
}

// Three rows of four, as a Transform is laid out.
Frame readFrame() {
  Frame frame;
  for (int row = 0; row < 3; row++) std::cin >> frame.M(row, 0) >> frame.M(row, 1) >> frame.M(row, 2) >> frame.p(row);
  return frame;
}

Samples readSamples() {
  Samples samples;
  const int joints = readNumber();
  for (int j = 0; j < joints; j++) {
    samples.lower.push_back(readNumber());
    samples.upper.push_back(readNumber());
    samples.chain.addSegment(Segment(Joint(Joint::RotZ), readFrame()));
  }
  samples.postures.resize(readNumber(), JntArray(joints));
  for (JntArray &q : samples.postures) {
    for (int j = 0; j < joints; j++) q(j) = readNumber();
    samples.poses.push_back(readFrame());
  }
  return samples;
}

// Processor time, so that other programs on the machine do not count against KDL.
double micros() { return 1e6 * std::clock() / CLOCKS_PER_SEC; }

void timeFk(const Samples &samples) {
  ChainFkSolverPos_recursive fk(samples.chain);
  std::vector<Frame> poses(samples.postures.size());
  std::vector<double> times;
  for (int pass = 0; pass < FK_PASSES; pass++) {
    const double start = micros();
    for (size_t i = 0; i < poses.size(); i++) fk.JntToCart(samples.postures[i], poses[i]);
    times.push_back(micros() - start);
  }
  std::sort(times.begin(), times.end());
  std::cout << times[FK_PASSES / 2] / poses.size() << '\n';
  for (const Frame &pose : poses) {
    for (int row = 0; row < 3; row++)
      std::cout << pose.M(row, 0) << ' ' << pose.M(row, 1) << ' ' << pose.M(row, 2) << ' ' << pose.p(row) << ' ';
    std::cout << '\n';
  }
}

// LMA knows no limits, so each joint is taken to its first turn above the lower one.
bool turnIntoLimits(const Samples &samples, JntArray &q) {
  for (unsigned j = 0; j < q.rows(); j++) {
    q(j) -= TURN * std::floor((q(j) - samples.lower[j]) / TURN);
    if (q(j) > samples.upper[j]) return false;
  }
  return true;
}

// For a small angle, two rotation matrices differ by √2 times it. KDL's own `diff` rounds such angles to zero.
bool isHit(const Frame &reached, const Frame &goal) {
  double squares = 0;
  for (int i = 0; i < 9; i++) squares += std::pow(reached.M.data[i] - goal.M.data[i], 2);
  return (reached.p - goal.p).Norm() <= TOLERANCE && std::sqrt(squares / 2) <= TOLERANCE;
}

void timeIk(const Samples &samples, double rotationWeight, double eps, int iterations) {
  Eigen::Matrix<double, 6, 1> weights;
  weights << 1, 1, 1, rotationWeight, rotationWeight, rotationWeight;
  ChainIkSolverPos_LMA ik(samples.chain, weights, eps, iterations);
  ChainFkSolverPos_recursive fk(samples.chain);
  std::mt19937 random(1);
  std::uniform_real_distribution<double> fraction;
  JntArray seed(samples.chain.getNrOfJoints());
  std::vector<JntArray> answers(samples.poses.size(), seed);
  std::vector<bool> solved(answers.size());
  Frame reached;

  const double start = micros();
  for (size_t i = 0; i < answers.size(); i++) {
    for (int attempt = 0; attempt < ATTEMPTS && !solved[i]; attempt++) {
      for (unsigned j = 0; j < seed.rows(); j++)
        seed(j) = samples.lower[j] + (samples.upper[j] - samples.lower[j]) * (attempt == 0 ? 0.5 : fraction(random));
      ik.CartToJnt(seed, samples.poses[i], answers[i]);
      if (!turnIntoLimits(samples, answers[i])) continue;
      fk.JntToCart(answers[i], reached);
      solved[i] = isHit(reached, samples.poses[i]);
    }
  }
  std::cout << (micros() - start) / answers.size() << '\n';
  for (size_t i = 0; i < answers.size(); i++) {
    for (unsigned j = 0; solved[i] && j < seed.rows(); j++) std::cout << answers[i](j) << ' ';
    std::cout << '\n';
  }
}

int main(int count, char **arguments) {
  std::ios::sync_with_stdio(false);
  std::cout.precision(17);
  const Samples samples = readSamples();
  const std::string mode = count > 1 ? arguments[1] : "";
  if (std::cin && mode == "fk") {
    timeFk(samples);
  } else if (std::cin && mode == "ik" && count == 5) {
    timeIk(samples, std::stod(arguments[2]), std::stod(arguments[3]), std::stoi(arguments[4]));
  } else {
    std::cerr << "The arguments or the input are not as kdl-harness.cpp describes them.\n";
    return 1;
  }
}
