# The workloads of WholeRuns for ns-2: ns peer.tcl dumbbell-udp|dumbbell-tcp|grid SECONDS
# Prints the number of packets delivered.
lassign $argv workload seconds

# By default every ns-2 packet carries every protocol's header, which would make this an easy race.
remove-all-packet-headers
add-packet-header Flags IP TCP RTP
set sim [new Simulator]
set tallies {}

# ns-2's limit is one more than the number that can wait.
proc wire {a b bandwidth delay} {
  $::sim duplex-link $a $b $bandwidth $delay DropTail
  $::sim queue-limit $a $b 101
  $::sim queue-limit $b $a 101
}

proc join_agents {from sender to receiver} {
  $::sim attach-agent $from $sender
  $::sim attach-agent $to $receiver
  $::sim connect $sender $receiver
}

# On-off traffic whose bursts are one packet long is a Poisson process.
proc datagrams {from to per_second} {
  set udp [new Agent/UDP]
  set monitor [new Agent/LossMonitor]
  join_agents $from $udp $to $monitor
  set arrivals [new Application/Traffic/Exponential]
  $arrivals set packetSize_ 1000
  $arrivals set rate_ 1000000Mb
  $arrivals set burst_time_ 0
  $arrivals set idle_time_ [expr {1.0 / $per_second}]
  $arrivals attach-agent $udp
  $::sim at 0 "$arrivals start"
  lappend ::tallies [list $monitor npkts_]
}

proc bulk {from to} {
  set tcp [new Agent/TCP/Sack1]
  $tcp set packetSize_ 1460
  $tcp set window_ 10000
  $tcp set windowInit_ 10
  join_agents $from $tcp $to [new Agent/TCPSink/Sack1]
  $::sim at 0 "[$tcp attach-app FTP] start"
  lappend ::tallies [list $tcp ack_]
}

if {$workload eq "grid"} {
  for {set i 0} {$i < 256} {incr i} {
    set n($i) [$sim node]
    if {$i % 16 > 0} { wire $n([expr {$i - 1}]) $n($i) 100Mb 1ms }
    if {$i >= 16} { wire $n([expr {$i - 16}]) $n($i) 100Mb 1ms }
  }
  for {set i 0} {$i < 512} {incr i} {
    datagrams $n([expr {$i * 37 % 256}]) $n([expr {($i * 37 + 1 + $i * 101 % 255) % 256}]) 100
  }
} else {
  set left [$sim node]
  set right [$sim node]
  wire $left $right 100Mb 10ms
  for {set i 0} {$i < 16} {incr i} {
    set from [$sim node]
    set to [$sim node]
    wire $from $left 1000Mb 1ms
    wire $right $to 1000Mb 1ms
    if {$workload eq "dumbbell-tcp"} { bulk $from $to } else { datagrams $from $to 700 }
  }
}

proc report {} {
  set delivered 0
  foreach tally $::tallies {
    incr delivered [[lindex $tally 0] set [lindex $tally 1]]
  }
  puts $delivered
  exit 0
}
$sim at $seconds report
$sim run
