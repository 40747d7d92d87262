# The longest path, with an ideal clock at every flip-flop and an instant array. cells.lib has no
# wire load.
read_liberty cells.lib
set_cmd_units -time ns
read_verilog netlist.vg
link_design sorter
create_clock -name clock -period 100 [get_ports clock]
set_input_delay 0 -clock clock [delete_from_list [all_inputs] [get_ports clock]]
set_output_delay 0 -clock clock [all_outputs]
report_checks -digits 3 -fields {capacitance slew}
puts "period_ns [format %.4f [expr {100 - [worst_slack -max]}]]"
