# Takes docs/library.md apart. Each C# block becomes sample/SampleN.cs, and the text block after it expected/N.txt.
# A block whose fence names a file, as in ```yaml top.yaml, becomes that file under files/.
/^```/ && !inside {
  inside = 1
  language = substr($1, 4)
  if (language == "csharp") {
    target = "sample/Sample" (++samples) ".cs"
    in_method = 0
  } else if (language == "text") {
    target = "expected/" samples ".txt"
  } else {
    target = NF == 2 ? "files/" $2 : ""
  }
  next
}

/^```/ {
  if (language == "csharp") print "} }" > target
  inside = 0
  next
}

# The using directives stay at the top, and the statements after them go into a method.
inside && language == "csharp" && !in_method && !/^using [A-Za-z.]+;$/ {
  print "static class Sample" samples " { public static void Run() {" > target
  in_method = 1
}

inside && target != "" { print > target }
