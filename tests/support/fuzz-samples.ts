// Valid input that uses much of each text format, for the fuzz tests to damage.

export const TABLE_TEXTS = [
  `Modified DH parameters
i   a (mm)   α      d (mm)      θ          limits
1   0        0      400         θ1         ±170
2   0        −90°   0           θ2 − 90°   -100 to 120
3   L2       90°    d3* + 304   0          0 to 200

L2 = 314+286 mm`,
  `joint,type,a_m,alpha_rad,d_m,theta_rad,offset,min,max,speed (rpm),direction
base,R,0,pi/2,0.089159,0,0,-6.28,6.28,30,1
shoulder,R,-0.425,0,0,0,-pi/2,-6.28,6.28,30,-1
elbow,R,-0.39225,0,0,0,0,-3.14,3.14,30,1
wrist one,R,0,1.570796327,0.10915,0,0,-6.28,6.28,30,1
wrist two,R,0,-pi/2,0.09465,0,0,,,30,1
wrist three,R,0,0,0.0823,0,0,,,30,1`,
  `j;σ;α;d;θ;r
;;deg;cm;deg;cm
1;0;0;0;q1;40,5
2;0;90;12,25;90 - q2;0
3;1;-90;sqrt(2)*10;0;q3
4;0;0;5;-2*q2;0`,
  String.raw`\begin{tabular}{c|cccc} \hline
$i$ & $\alpha_{i-1}$ & $a_{i-1}$ (m) & $d_i$ (m) & $\theta_i$ \\ \hline
1 & 0 & 0 & 0.3 & $\theta_1$ \\
2 & $-\frac{\pi}{2}$ & $a_1$ & 0 & $\theta_2 + 90^\circ$ \\ % shoulder
3 & 0 & \SI{425}{\milli\metre} & 0.1 & $\theta_3$ \\
\end{tabular}
where $a_1 = 0.05$`,
  `Standard DH, lengths in mm
| Joint | 1 | 2 | 3 |
|---|---|---|---|
| **a** | 325 | 275 | 0 |
| alpha (deg) | 0 | 180 | - |
| d | 400 | 0 | q3 + 50 |
| theta (deg) | q1 | q2 | 0 |
| range | [-130, 130] | -145..145 | 0~200 |`,
  'link\tlink length [in]\ttwist [°]\tlink offset [in]\tjoint angle\n1\t1½\t90\t10\tq1\n2\t12\t0\t0\tq2\ntool\t2\t0\t1\t0',
];

export const QUANTITY_TEXTS = [
  '314+286mm',
  '-pi/2',
  '2*(1,5 + 3)^2 deg',
  'sqrt(2) * 10² cm',
  'atan2(1, 2) - 1½°',
  '1e-3',
];

export const XACRO_FILES = {
  'arm/package.xml': '<package><name>arm</name></package>',
  'arm/urdf/arm.xacro': `<robot name="$(arg name)" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:arg name="name" default="arm"/>
  <xacro:arg name="kind" default="small"/>
  <xacro:include filename="$(find arm)/urdf/part*.xacro" ns="parts"/>
  <xacro:property name="data" value="\${xacro.load_yaml('../config/$(arg kind).yaml')}"/>
  <xacro:property name="lengths" value="\${[round(data.reach * k / 6, 3) for k in range(1, 4) if k]}"/>
  <xacro:property name="paint"><material name="grey"><color rgba="0.5 0.5 0.5 1"/></material></xacro:property>
  <xacro:macro name="chain" params="n:=0 last:=^|3">
    <xacro:if value="\${n &lt; last}">
      <xacro:parts.segment parent="link\${n}" child="\${'link%d' % (n + 1)}" limit="\${data['joints'][n]}">
        <origin xyz="0 0 \${lengths[n]}" rpy="\${radians(90) * (n % 2)} 0 0"/>
      </xacro:parts.segment>
      <xacro:call macro="chain" n="\${n + 1}"/>
    </xacro:if>
  </xacro:macro>
  <link name="link0"><visual><geometry><mesh filename="$(dirname)/foot.stl"/></geometry><xacro:insert_block name="paint"/></visual></link>
  <xacro:chain/>
  <xacro:unless value="$(eval kind == 'large')"><xacro:element xacro:name="gazebo"><xacro:attribute name="a" value="$(optenv A 1)"/></xacro:element></xacro:unless>
</robot>`,
  'arm/urdf/parts.xacro': `<robot xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:property name="radius" value="0.04" lazy_eval="false"/>
  <xacro:macro name="segment" params="parent child limit *origin">
    <xacro:property name="last_child" value="\${child}" scope="parent"/>
    <link name="\${child}"><collision><origin xyz="0 0 0.05" rpy="0 1 0"/><geometry><cylinder radius="\${radius}" length="0.1"/></geometry></collision>
      <inertial><mass value="1"/><inertia ixx="\${radius ** 2 / 2}" iyy="1" izz="1"/></inertial></link>
    <joint name="\${child}_joint" type="\${limit.get('type', 'revolute')}">
      <parent link="\${parent}"/><child link="\${child}"/><axis xyz="0 0 1"/>
      <xacro:insert_block name="origin"/>
      <limit lower="\${-limit.max}" upper="\${limit.max}" effort="10" velocity="\${pi}"/>
    </joint>
  </xacro:macro>
</robot>`,
  'arm/config/small.yaml': `reach: !millimeters 900
usual: &usual
  max: !degrees 170
joints:
  - *usual
  - { <<: *usual, type: continuous }
  - max: 2.5e-1 # a slide
    type: "prismatic"
`,
};

export const PYTHON_TEXTS = [
  "sorted(dict(a=1, b=2.5).items(), key=lambda p: -p[1])[0][::-1] + (None, True, 'x' * 2)",
  "'%5.2f|%-4s|%x' % (pi, 'ab', 255) + '{0:03d}{n}'.format(7, n=[1]) + str(1e22)",
  'sum([x ** 2 // 3 for x, y in zip(range(5), [1, 2, 3]) if not y & 1]) << 2 if 1 < 2 <= 3 else -~0',
  "' a,b '.strip().split(',')[1].upper().replace('B', '12').zfill(4).rpartition('1')",
  "round(math.atan2(1, 2) % 0.25, 3) + divmod(7, -2)[0] + int('12') / float('1e3') + max(1, 2, key=abs)",
  "list(map(len, filter(None, ['a', '', (1, 2)]))).index(2) in dict(enumerate(reversed('ab'), 1))",
];

export const PYTHON_WORDS =
  `int float bool str repr list tuple dict type isinstance len abs round divmod ord range min max sum
  any all sorted zip map python math xacro tokenize load_yaml log sqrt hypot floor fsum isclose join count pop append extend
  update get format rsplit title lambda for in is not and or if else None True () [] '' * ** >> %e %g %.99f`.split(
    /\s+/,
  );

/** For the IRB 1600. */
export const CSV_TEXTS = [
  't_s,q1_rad,q2_rad,q3_rad,q4_rad,q5_rad,q6_rad,gripper\n0,0,0,0,0,-1.5,0,0\n0.5,0.1,0,0,0,-1.5,0,0.5\n1,0.2,0.1,0,0,-1.4,0,1\n',
  'Waypoints\nJ1;J2;J3;J4;J5;J6\ndeg;deg;deg;deg;deg;deg\n0;0;0;0;-90;0\n10,5;0;5;0;-80;0\n',
  'time (ms)\tX (mm)\tY (mm)\tZ (mm)\troll\tpitch\tyaw\n0\t800\t0\t1200\t180\t0\t0\n900\t800\t50\t1200\t180\t0\t10\n',
  'x_m,y_m,z_m,qx,qy,qz,qw\n0.8,0,1.2,1,0,0,0\n"0.8",0.05,1.2,0.999,0.04,0,0\n0.8,0.05,1.15,1,0,0,0\n',
];
