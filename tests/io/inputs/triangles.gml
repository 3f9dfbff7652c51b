Creator "a test"
graph
[
  directed 0
  # The edges may come first.
  edge [ source 3 target 4 value 5 ]
  node [ id 1 label "Z&#252;rich &amp; [x]" graphics [ x 0.5 y 1 fill "#ff0000" ] ]
  node [ id 2 graphics [ x 0 y 0 ] ] node [ id 3 graphics [ x 1 y 0 ] ] node [ id 4 graphics [ x 2 y 0 ] ]
  node [ id 5 graphics [ x 3 y 1 ] ] node [ id 6 graphics [ x 3 y 0 ] ]
  edge [ source 1 target 2 value 1 ] edge [ source 1 target 3 value 1 ] edge [ source 2 target 3 value 1 ]
  edge [ source 4 target 5 value 1 ] edge [ source 4 target 6 value 1 ] edge [ source 5 target 6 value 1 ]
]
