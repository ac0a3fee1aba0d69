// Times LEMON's min-cost flow algorithms for the benchmark.
//
//   driver NETWORK ALGORITHM
//
// NETWORK is the binary form that bench/lemon.ts writes. The driver prints "ready" once it has read it.
// Each line on standard input then asks for one run, which is answered by one line of JSON.
// A run's time covers the algorithm's construction, its set-up and run(), but not the reading.
#include <lemon/capacity_scaling.h>
#include <lemon/cost_scaling.h>
#include <lemon/network_simplex.h>
#include <lemon/smart_graph.h>

#include <chrono>
#include <cstdint>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

using Graph = lemon::SmartDigraph;
using Number = long long;

struct Problem {
  Graph graph;
  Graph::NodeMap<Number> supply{graph};
  Graph::ArcMap<Number> lower{graph}, upper{graph}, cost{graph};
  bool hasLowerBounds = false;
};

template <class T>
std::vector<T> readArray(std::istream& in, size_t length) {
  std::vector<T> values(length);
  in.read(reinterpret_cast<char*>(values.data()), length * sizeof(T));
  return values;
}

void read(std::istream& in, Problem& problem) {
  const auto size = readArray<int32_t>(in, 2);
  const int nodes = size[0], arcs = size[1];
  problem.graph.reserveNode(nodes);
  problem.graph.reserveArc(arcs);
  for (double amount : readArray<double>(in, nodes)) problem.supply[problem.graph.addNode()] = amount;
  {
    const auto tail = readArray<int32_t>(in, arcs), head = readArray<int32_t>(in, arcs);
    for (int a = 0; a < arcs; a++) problem.graph.addArc(Graph::nodeFromId(tail[a]), Graph::nodeFromId(head[a]));
  }
  for (auto* field : {&problem.lower, &problem.upper, &problem.cost}) {
    const auto values = readArray<double>(in, arcs);
    for (int a = 0; a < arcs; a++) {
      (*field)[Graph::arcFromId(a)] = values[a] > 9e18 ? INT64_MAX : static_cast<Number>(values[a]);
      if (field == &problem.lower && values[a] != 0) problem.hasLowerBounds = true;
    }
  }
}

// getrusage() would count the memory of the process that started this one.
long peakMegabytes() {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.rfind("VmHWM:", 0) == 0) return std::stol(line.substr(6)) / 1024;
  }
  return 0;
}

template <class Algorithm>
void timeOneRun(const Problem& problem) {
  const auto started = std::chrono::steady_clock::now();
  Algorithm algorithm(problem.graph);
  if (problem.hasLowerBounds) algorithm.lowerMap(problem.lower);
  algorithm.upperMap(problem.upper).costMap(problem.cost).supplyMap(problem.supply);
  const bool isOptimal = algorithm.run() == Algorithm::OPTIMAL;
  const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - started;
  std::cout << "{\"ms\":" << time.count() << ",\"peakMb\":" << peakMegabytes()
            << ",\"optimum\":" << (isOptimal ? std::to_string(algorithm.totalCost()) : "null") << "}" << std::endl;
}

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  Problem problem;
  std::ifstream file(argv[1], std::ios::binary);
  read(file, problem);
  if (!file) return 1;
  const std::string algorithm = argv[2];
  std::cout << "ready" << std::endl;
  for (std::string line; std::getline(std::cin, line);) {
    if (algorithm == "network-simplex") timeOneRun<lemon::NetworkSimplex<Graph, Number, Number>>(problem);
    else if (algorithm == "cost-scaling") timeOneRun<lemon::CostScaling<Graph, Number, Number>>(problem);
    else timeOneRun<lemon::CapacityScaling<Graph, Number, Number>>(problem);
  }
}
