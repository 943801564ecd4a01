# The winner dies just after it has won, and must still know that when it comes back.
protocol: com.example.Election
schedule:
  - run p0 through leader
  - kill p0
  - run p1
