<?xml version="1.0" encoding="utf-8"?>
<!-- A six-joint arm on a cart, with the rounded angles of a CAD export. -->
<robot name="Prüfarm">
  <material name="orange"><color rgba="1 0.5 0 1"/></material>
  <link name="cart">
    <visual><geometry><box size="0.4 0.3 0.1"/></geometry><material name="orange"/></visual>
  </link>
  <link name="wheel"/>
  <joint name="wheel_joint" type="continuous">
    <parent link="cart"/>
    <child link="wheel"/>
    <origin xyz="0.2 0 0" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit effort="30" velocity="1.5"/>
  </joint>
  <link name="turret"/>
  <joint name="turret_joint" type="revolute">
    <parent link="cart"/>
    <child link="turret"/>
    <origin xyz="0.1 0 0.15" rpy="0 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.5" upper="2.5" effort="30" velocity="1.5"/>
  </joint>
  <link name="upper"/>
  <joint name="upper_joint" type="revolute">
    <parent link="turret"/>
    <child link="upper"/>
    <origin xyz="0.05 0 0.2" rpy="1.5708 0 0"/>
    <axis xyz="0 0 -1"/>
    <limit lower="-2.5" upper="2.5" effort="30" velocity="1.5"/>
  </joint>
  <link name="fore"/>
  <joint name="fore_joint" type="revolute">
    <parent link="upper"/>
    <child link="fore"/>
    <origin xyz="0 0.45 0" rpy="3.1416 0 0"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.5" upper="2.5" effort="30" velocity="1.5"/>
  </joint>
  <link name="tube"/>
  <joint name="tube_joint" type="continuous">
    <parent link="fore"/>
    <child link="tube"/>
    <origin xyz="0.1 -0.04 0" rpy="0 0 0"/>
    <limit effort="30" velocity="1.5"/>
  </joint>
  <link name="wrist"/>
  <joint name="wrist_joint" type="revolute">
    <parent link="tube"/>
    <child link="wrist"/>
    <origin xyz="0.3 0 0" rpy="0 0 0"/>
    <axis xyz="0 2 0"/>
    <limit lower="-2.5" upper="2.5" effort="30" velocity="1.5"/>
  </joint>
  <link name="hand"/>
  <joint name="hand_joint" type="revolute">
    <parent link="wrist"/>
    <child link="hand"/>
    <origin xyz="8E-02 0 0" rpy="0 0.7854 0"/>
    <axis xyz="1 0 1"/>
    <limit lower="-2.5" upper="2.5" effort="30" velocity="1.5"/>
  </joint>
  <link name="left"/>
  <joint name="left_joint" type="prismatic">
    <parent link="hand"/>
    <child link="left"/>
    <origin xyz="0.05 0.01 0.05" rpy="0 0 0"/>
    <axis xyz="0 1 0"/>
    <limit lower="0" upper="0.04" effort="30" velocity="1.5"/>
  </joint>
  <link name="right"/>
  <joint name="right_joint" type="prismatic">
    <parent link="hand"/>
    <child link="right"/>
    <origin xyz="0.05 -0.01 0.05" rpy="0 0 0"/>
    <axis xyz="0 -1 0"/>
    <limit lower="0" upper="0.04" effort="30" velocity="1.5"/>
    <mimic joint="left_joint"/>
  </joint>
</robot>
