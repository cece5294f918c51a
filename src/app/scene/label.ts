import { CanvasTexture, SRGBColorSpace, Sprite, SpriteMaterial } from 'three';
import type { Vec3 } from '../../spatial/vector.js';

/** Of the view's height, at the camera's field of view. */
const LABEL_HEIGHT = 0.0145;
const TEXTURE_HEIGHT = 48;
const FONT = '600 30px "Inter Variable", sans-serif';

/** Labels are few and repeat from robot to robot, so they are drawn once. */
const materials = new Map<string, SpriteMaterial>();

function drawLabel(text: string, color: string, backing: string): SpriteMaterial {
  const canvas = document.createElement('canvas');
  const context = canvas.getContext('2d')!;
  context.font = FONT;
  canvas.width = Math.max(TEXTURE_HEIGHT, context.measureText(text).width + 24);
  canvas.height = TEXTURE_HEIGHT;
  context.fillStyle = color;
  context.roundRect(0, 0, canvas.width, canvas.height, TEXTURE_HEIGHT / 2);
  context.fill();
  Object.assign(context, { font: FONT, fillStyle: backing, textAlign: 'center', textBaseline: 'middle' });
  context.fillText(text, canvas.width / 2, TEXTURE_HEIGHT / 2 + 2);
  const map = Object.assign(new CanvasTexture(canvas), { colorSpace: SRGBColorSpace });
  return new SpriteMaterial({
    map,
    sizeAttenuation: false,
    depthTest: false,
    toneMapped: false,
    userData: { isOwn: true },
  });
}

/** A tag of constant size on the screen, drawn over everything. */
export function createLabel(text: string, color: string, isDark: boolean, position: Vec3): Sprite {
  const key = `${text} ${color}`;
  if (!materials.has(key)) materials.set(key, drawLabel(text, color, isDark ? '#15171b' : '#ffffff'));
  const sprite = new Sprite(materials.get(key));
  const { width, height } = sprite.material.map!.image as HTMLCanvasElement;
  sprite.scale.set((LABEL_HEIGHT * width) / height, LABEL_HEIGHT, 1);
  sprite.position.set(...position);
  sprite.renderOrder = 20;
  return sprite;
}
