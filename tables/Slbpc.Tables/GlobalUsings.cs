global using Slbpc.Logs;
