# Fills the heap, and then takes the reserve that the program frees. See OutOfMemoryTests.
name: Full heap
currency: USD
schedules:
  review: { day: first trading day }
indices:
  TOP:
    base: 100
    review: { ranking: Fill(close), select: 1 }
functions:
  Fill:
    takes: { price: number }
    returns: number
    code: |
      var chain = new object[1];
      System.Runtime.InteropServices.GCHandle.Alloc(chain);
      void fill(int size) { while (true) { var link = new object[size]; link[0] = chain[0]; chain[0] = link; } }
      try { fill(30); }
      finally { for (var i = 0; i < 5; i++) try { fill(1); } catch { } }
      return price;
