using BenchmarkDotNet.Running;
using TreeTransducers.Benchmarks;

if (args is ["files", var folder]) WorkloadFiles.Write(folder);
else BenchmarkSwitcher.FromAssembly(typeof(EngineBenchmarks).Assembly).Run(args);
